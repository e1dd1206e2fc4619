#include "tests/unit/daemon/stand.h"

#define STAND        \
    AUTO(stand_free) \
    struct stand *stand = stand_new("chains: {p: {chip: tm1681, gpio: sim, modules: 1}}")
#define LONG_TEXT "The outside temperature is "

/* Returns the picture a few seconds into the text. */
static char *scroll_into(struct stand *stand, const char *text)
{
    stand_send(stand, "p", "text", text);
    stand_run(stand, 3.01);
    return stand_art(stand, "p");
}

static void the_loop_wakes_once_a_step_and_not_at_rest(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "text", "Hi");
    stand_run(stand, 60);
    assert_int_equal(stand->wake_ups, 0);

    free(scroll_into(stand, LONG_TEXT "21"));
    stand->wake_ups = 0;
    stand_run(stand, 1);
    assert_int_equal(stand->wake_ups, 20);
}

static void the_same_text_or_a_new_number_scrolls_on(UNUSED void **state)
{
    STAND;
    AUTO_FREE char *before = scroll_into(stand, LONG_TEXT "9");
    stand_send(stand, "p", "text", LONG_TEXT "9");
    assert_shows(stand, "p", before);
    stand_send(stand, "p", "text", LONG_TEXT "10.5");
    assert_shows(stand, "p", before);
}

static void another_text_starts_over(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "text", LONG_TEXT "low");
    AUTO_FREE char *start = stand_art(stand, "p");
    AUTO_FREE char *later = scroll_into(stand, LONG_TEXT "low");
    assert_string_not_equal(start, later);
    stand_send(stand, "p", "text", LONG_TEXT "high");
    assert_shows(stand, "p", start);
}

static void a_new_speed_goes_on_from_where_the_text_is(UNUSED void **state)
{
    STAND;
    AUTO_FREE char *before = scroll_into(stand, LONG_TEXT "21");
    stand_send(stand, "p", "speed", "50");
    assert_shows(stand, "p", before);
    stand->wake_ups = 0;
    stand_run(stand, 0.2);
    assert_int_equal(stand->wake_ups, 10);
}

static void a_panel_that_is_off_does_not_wake_the_loop(UNUSED void **state)
{
    STAND;
    free(scroll_into(stand, LONG_TEXT "21"));
    stand_send(stand, "p", "power", "off");
    stand_run(stand, 1);
    assert_true(stand->wake_us == NEVER);
}

static void a_turn_still_ends_with_its_pass_after_the_speed_changes(UNUSED void **state)
{
    int64_t left_us[2];
    for (size_t i = 0; i < COUNT_OF(left_us); i++) {
        STAND;
        stand_send(stand, "p", "notify", "{\"text\": \"" LONG_TEXT "\", \"repeat\": 1}");
        stand_run(stand, 2);
        stand_send(stand, "p", "speed", i ? "40" : "20");
        int64_t start_us = stand->now_us;
        while (panel_notification(display_panel(stand->display, 0)))
            stand_run(stand, 0.005);
        left_us[i] = stand->now_us - start_us;
    }
    assert_true(left_us[0] > US_PER_S);
    assert_int_equal(left_us[0], 2 * left_us[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_loop_wakes_once_a_step_and_not_at_rest),
        cmocka_unit_test(the_same_text_or_a_new_number_scrolls_on),
        cmocka_unit_test(another_text_starts_over),
        cmocka_unit_test(a_new_speed_goes_on_from_where_the_text_is),
        cmocka_unit_test(a_panel_that_is_off_does_not_wake_the_loop),
        cmocka_unit_test(a_turn_still_ends_with_its_pass_after_the_speed_changes),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
