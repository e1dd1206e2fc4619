#include "daemon/state/saver.h"
#include "tests/unit/unit.h"

static void the_first_change_of_a_burst_is_written_within_1_to_2_s(UNUSED void **state)
{
    assert_in_range(save_due_us(100 * US_PER_S, NEVER), 101 * US_PER_S, 102 * US_PER_S);
    assert_in_range(save_due_us(100 * US_PER_S, 60 * US_PER_S), 101 * US_PER_S, 102 * US_PER_S);
}

static void later_changes_wait_for_30_s_since_the_last_write(UNUSED void **state)
{
    assert_int_equal(save_due_us(100 * US_PER_S, 99 * US_PER_S), 129 * US_PER_S);
    assert_int_equal(save_due_us(127 * US_PER_S, 99 * US_PER_S), 129 * US_PER_S);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_change_of_a_burst_is_written_within_1_to_2_s),
        cmocka_unit_test(later_changes_wait_for_30_s_since_the_last_write),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
