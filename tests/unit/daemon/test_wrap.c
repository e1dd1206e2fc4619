/* Texts that are broken at words. Each picture is compared with that of a text that is not. */
#include "tests/unit/daemon/stand.h"

#define TWO(chain) "chains: {p: &c {" chain ", gpio: sim, modules: 1}, q: *c}"
#define ONE_LINE TWO("chip: tm1681, board: generic-32x8")
#define TWO_LINES TWO("chip: tm1681, board: sure-2416")
#define STAND(yaml) AUTO(stand_free) struct stand *stand = stand_new(yaml)
#define WRAP(text) "{\"wrap\": true, \"text\": \"" text "\"}"

static void assert_looks_like(struct stand *stand, const char *content)
{
    stand_send(stand, "q", "show", content);
    AUTO_FREE char *expected = stand_art(stand, "q");
    assert_shows(stand, "p", expected);
}

static void a_text_that_fits_in_lines_stands_still(UNUSED void **state)
{
    STAND(TWO_LINES);
    stand_send(stand, "p", "show", WRAP(" Tea   time "));
    stand_run(stand, 60);
    assert_int_equal(stand->wake_ups, 0);
    assert_looks_like(stand, "\"Tea\\ntime\"");
    stand_send(stand, "p", "show", WRAP("Hi"));
    assert_looks_like(stand, "\"Hi\"");
}

static void lines_roll_up_and_pause_without_waking(UNUSED void **state)
{
    STAND(ONE_LINE);
    stand_send(stand, "p", "show", WRAP("It is\\n\\nup-stairs now"));
    static const char *const lines[] = {"\"It is\"", "\"up-\"", "\"stairs\"", "\"now\""};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        assert_looks_like(stand, lines[i]);
        int wake_ups = stand->wake_ups;
        stand_run(stand, 1.2);
        assert_int_equal(stand->wake_ups, wake_ups);
        assert_looks_like(stand, lines[i]);
        stand_run(stand, 0.45);
    }
    assert_looks_like(stand, "\" \"");
    stand_run(stand, 0.45);
    assert_looks_like(stand, lines[0]);
}

static void a_notification_lasts_until_its_last_line_has_been_read(UNUSED void **state)
{
    STAND(TWO_LINES);
    stand_send(stand, "p", "notify", WRAP("one two six ten car"));
    assert_looks_like(stand, "\"one\\ntwo\"");
    stand_run(stand, 7.19);
    assert_looks_like(stand, "\"ten\\ncar\"");
    stand_run(stand, 0.01);
    assert_receipts(stand, "n1 queued, n1 shown, n1 finished");
}

static void scroll_once_stays_at_the_end_and_off_at_the_start(UNUSED void **state)
{
    STAND(ONE_LINE);
    stand_send(stand, "p", "show", "{\"wrap\": 1, \"text\": \"first last\", \"scroll\": \"once\"}");
    stand_run(stand, 600);
    assert_int_equal(stand->wake_ups, 9);
    assert_looks_like(stand, "\"last\"");
    stand_send(stand, "p", "show", "{\"wrap\": 1, \"text\": \"first last\", \"scroll\": \"off\"}");
    stand_run(stand, 600);
    assert_looks_like(stand, "\"first\"");
}

static void a_smaller_font_saves_a_word_and_a_longer_word_is_split(UNUSED void **state)
{
    STAND(ONE_LINE);
    stand_send(stand, "p", "show", WRAP("Washings done"));
    assert_looks_like(stand, "{\"text\": \"Washings\", \"font\": \"small\"}");
    stand_send(stand, "p", "show",
               "{\"wrap\": 1, \"font\": \"normal\", \"text\": \"00000e\\u0301000\"}");
    assert_looks_like(stand, "\"00000é\"");
    stand_run(stand, 1.65);
    assert_looks_like(stand, "\"000\"");
}

static void digits_show_one_line_after_another(UNUSED void **state)
{
    STAND(TWO("chip: tm1616"));
    stand_send(stand, "p", "show", WRAP("door open"));
    assert_looks_like(stand, "\"door\"");
    stand_run(stand, 1.5);
    assert_looks_like(stand, "\"open\"");
}

static void what_cannot_be_drawn_or_wrapped_is_reported(UNUSED void **state)
{
    STAND(ONE_LINE);
    stand_send(stand, "p", "show", WRAP("first second third 語"));
    assert_state(stand, "p", "missing", "[\"語\"]");
    stand_send(stand, "p", "show", "{\"wrap\": true, \"number\": 1}");
    assert_state(stand, "p", "ignored", "[\"wrap\"]");
}

static void every_line_has_the_direction_of_its_paragraph(UNUSED void **state)
{
    STAND(TWO_LINES);
    stand_send(stand, "p", "show", WRAP("\u05E9\u05DC\u05D5\u05DD OK!"));
    assert_looks_like(stand, "\"\u05E9\u05DC\u05D5\u05DD\\n!OK\"");
    stand_send(stand, "p", "show", WRAP("Tea \u05D0\u05D1!"));
    assert_looks_like(stand, "\"Tea\\n!\u05D0\u05D1\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_text_that_fits_in_lines_stands_still),
        cmocka_unit_test(lines_roll_up_and_pause_without_waking),
        cmocka_unit_test(a_notification_lasts_until_its_last_line_has_been_read),
        cmocka_unit_test(scroll_once_stays_at_the_end_and_off_at_the_start),
        cmocka_unit_test(a_smaller_font_saves_a_word_and_a_longer_word_is_split),
        cmocka_unit_test(digits_show_one_line_after_another),
        cmocka_unit_test(what_cannot_be_drawn_or_wrapped_is_reported),
        cmocka_unit_test(every_line_has_the_direction_of_its_paragraph),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
