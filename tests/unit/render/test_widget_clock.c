#include "tests/unit/render/sampler.h"

#define UTC "'zone': 'UTC'"

static void the_default_suits_each_panel(UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"wide", "{'text': '12:00'}"},   {"colon", "{'text': '12:00'}"},
        {"points", "{'text': '12.00'}"}, {"plain", "{'text': '1200'}"},
        {"six", "{'text': ' 12.00 '}"},  {"tall", "{'text': '12:00', 'font': 'normal'}"},
    };
    SAMPLER;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        show(stand, cases[i][0], "{'clock': {" UTC "}}");
        assert_looks_like(stand, cases[i][0], cases[i][1]);
    }
}

static void it_wakes_only_when_its_picture_changes(UNUSED void **state)
{
    static const struct {
        const char *panel, *json;
        int seconds, wake_ups;
    } cases[] = {
        {"wide", "{'clock': true}", 600, 10},
        {"wide", "{'clock': '%T'}", 60, 60},
        {"wide", "{'clock': {'blink': true}}", 60, 120},
        {"plain", "{'clock': {'blink': true}}", 600, 10},
        {"wide", "{'clock': {'format': '%d.%m', 'tz': 'Asia/Kathmandu'}}", 3 * 86400, 3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        SAMPLER;
        stand_run(stand, 0.25);
        show(stand, cases[i].panel, cases[i].json);
        stand_run(stand, cases[i].seconds);
        assert_int_equal(stand->wake_ups, cases[i].wake_ups);
    }
}

static void the_minute_turns_on_the_microsecond(UNUSED void **state)
{
    SAMPLER;
    show(stand, "colon", "{'clock': {" UTC "}}");
    show(stand, "wide", "{'clock': {'timezone': 'asia/kathmandu'}}");
    stand_run(stand, 59.999999);
    assert_looks_like(stand, "colon", "{'text': '12:00'}");
    stand_run(stand, 0.000001);
    assert_looks_like(stand, "wide", "{'text': '17:46'}");
}

static void only_the_colon_blinks(UNUSED void **state)
{
    SAMPLER;
    show(stand, "colon", "{'clock': {'blink': 'on', " UTC "}}");
    assert_show_gives(stand, "wide", "{'font': 'small', 'clock': {'blink': true, " UTC "}}",
                      "................................\n"
                      "........#..###...###.###........\n"
                      ".......##....#.#.#.#.#.#........\n"
                      "........#..###...#.#.#.#........\n"
                      "........#..#...#.#.#.#.#........\n"
                      ".......###.###...###.###........\n"
                      "................................\n"
                      "................................\n");
    stand_run(stand, 0.5);
    assert_shows(stand, "wide",
                 "................................\n"
                 "........#..###...###.###........\n"
                 ".......##....#...#.#.#.#........\n"
                 "........#..###...#.#.#.#........\n"
                 "........#..#.....#.#.#.#........\n"
                 ".......###.###...###.###........\n"
                 "................................\n"
                 "................................\n");
    assert_looks_like(stand, "colon", "{'text': '1200'}");
}

static void the_font_is_chosen_for_the_longest_date(UNUSED void **state)
{
    SAMPLER;
    show(stand, "wide", "{'clock': {'format': '%-d.%-m.%y', " UTC "}}");
    assert_looks_like(stand, "wide", "{'text': '1.1.26', 'font': 'small'}");
}

static void a_long_format_scrolls_on_when_it_is_sent_again(UNUSED void **state)
{
    SAMPLER;
    const char *json = "{'clock': {'format': '%A %d %B', " UTC "}}";
    show(stand, "wide", json);
    AUTO_FREE char *start = stand_art(stand, "wide");
    stand_run(stand, 2);
    AUTO_FREE char *later = stand_art(stand, "wide");
    assert_string_not_equal(start, later);
    assert_show_gives(stand, "wide", json, later);
}

static void it_shows_dashes_until_the_time_is_set(UNUSED void **state)
{
    SAMPLER;
    display_set_wall_clock(stand->display, 90 * US_PER_S, stand->now_us);
    show(stand, "wide", "{'clock': true}");
    show(stand, "plain", "{'clock': true}");
    show(stand, "colon", "{'clock': {" UTC "}}");
    stand_run(stand, 600);
    assert_int_equal(stand->wake_ups, 0);
    assert_looks_like(stand, "wide", "{'text': '--:--'}");
    assert_looks_like(stand, "plain", "{'text': '----'}");
    display_set_wall_clock(stand->display, STAND_WALL_US, stand->now_us);
    assert_looks_like(stand, "colon", "{'text': '12:00'}");
}

static void a_bad_format_is_refused(UNUSED void **state)
{
    SAMPLER;
    assert_show_refused(stand, "wide", "{'clock': '%999999Y'}", "sets a width");
    assert_show_refused(stand, "wide", "{'clock': '%_010Y'}", "sets a width");
    assert_show_refused(stand, "wide", "{'clock': '%H:%Q'}", "\"%Q\" is not known");
    assert_show_refused(stand, "wide", "{'clock': '%H%'}", "\"%\" is not known");
    assert_show_refused(stand, "wide", "{'clock': 'HH:mm'}", "such as %H:%M");
    assert_show_refused(stand, "wide", "{'clock': {'zoen': 'UTC'}}", "did you mean \"zone\"");
    AUTO_FREE char *json = xasprintf("{'clock': '%%H%127s'}", "");
    assert_show_refused(stand, "wide", json, "at most 128");
}

static void the_minutes_keep_their_digits_when_the_hour_is_short(UNUSED void **state)
{
    SAMPLER;
    show(stand, "plain", "{'clock': {'format': '%-I:%M', 'zone': 'UTC+2'}}");
    assert_looks_like(stand, "plain", "{'text': ' 200'}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_suits_each_panel),
        cmocka_unit_test(it_wakes_only_when_its_picture_changes),
        cmocka_unit_test(the_minute_turns_on_the_microsecond),
        cmocka_unit_test(only_the_colon_blinks),
        cmocka_unit_test(the_font_is_chosen_for_the_longest_date),
        cmocka_unit_test(a_long_format_scrolls_on_when_it_is_sent_again),
        cmocka_unit_test(it_shows_dashes_until_the_time_is_set),
        cmocka_unit_test(a_bad_format_is_refused),
        cmocka_unit_test(the_minutes_keep_their_digits_when_the_hour_is_short),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
