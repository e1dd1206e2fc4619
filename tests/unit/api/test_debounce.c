/* From a bouncing contact to presses and holds, on a clock of our own. */
#include "api/buttons/debounce.h"
#include "tests/unit/unit.h"

/* `line` has a character for every 5 ms: _ is down and - is up. H stands for a second down. */
static void assert_gestures(const char *line, bool can_hold, const char *expected)
{
    char found[8] = "";
    bool is_down = *line != '-';
    struct debounce debounce = debounce_begin(is_down);
    for (int64_t now_us = 0; *line; line++) {
        if (is_down != (*line != '-'))
            debounce_edge(&debounce, now_us);
        is_down = *line != '-';
        now_us += *line == 'H' ? US_PER_S : 5 * US_PER_MS;
        while (debounce.due_us <= now_us) {
            enum gesture gesture = debounce_step(&debounce, is_down, can_hold, debounce.due_us);
            if (gesture != GESTURE_COUNT)
                found[strlen(found)] = "PH"[gesture];
        }
    }
    assert_string_equal(found, expected);
    assert_int_equal(debounce.due_us, NEVER);
}

static void a_bouncing_press_counts_once_and_a_glitch_not_at_all(UNUSED void **state)
{
    for (int can_hold = 0; can_hold <= 1; can_hold++) {
        assert_gestures("-_-__-________-_--_-----", can_hold, "P");
        assert_gestures("-_____-----_____-----", can_hold, "PP");
        assert_gestures("-_-----___-----", can_hold, "");
    }
}

static void a_hold_replaces_the_press_only_where_it_is_wanted(UNUSED void **state)
{
    assert_gestures("-_-H", true, "H");
    assert_gestures("-HH-H-_-----", true, "H");
    assert_gestures("-_____", false, "P");
    assert_gestures("-H-----", false, "P");
}

static void a_button_that_is_down_at_the_start_does_nothing(UNUSED void **state)
{
    assert_gestures("H-----", true, "");
    assert_gestures("H-----_____-----", true, "P");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bouncing_press_counts_once_and_a_glitch_not_at_all),
        cmocka_unit_test(a_hold_replaces_the_press_only_where_it_is_wanted),
        cmocka_unit_test(a_button_that_is_down_at_the_start_does_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
