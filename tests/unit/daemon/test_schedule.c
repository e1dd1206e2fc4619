/* Schedules, and the windows of pages. The stand starts at noon UTC on Thursday, 1 January 2026. */
#include "tests/unit/daemon/stand.h"

#define PANEL(keys) \
    "chains: {c: {chip: tm1681, gpio: sim, modules: 1}}\npanels: {p: {modules: c, " keys "}}"
#define SCHEDULE(entries) PANEL("brightness: 80, content: x, schedule: [" entries "]")
#define NIGHT SCHEDULE("{from: '22:30', to: '06:30', brightness: 5}")
#define STAND_IN(zone, yaml)  \
    setenv("TZ", zone, true); \
    tzset();                  \
    AUTO(stand_free) struct stand *stand = stand_new(yaml)
#define STAND(yaml) STAND_IN("UTC", yaml)
#define assert_key(key, json) assert_state(stand, "p", key, json)
#define assert_brightness(json) assert_key("brightness", json)

/* `utc` is as in "2026-01-01 12:00". */
static double seconds_until(const struct stand *stand, const char *utc)
{
    struct tm fields = {0};
    assert_non_null(strptime(utc, "%Y-%m-%d %H:%M", &fields));
    return (double)(timegm(&fields) * US_PER_S - stand->now_us - stand->wall_lead_us) / US_PER_S;
}

static void run_until(struct stand *stand, const char *utc)
{
    stand_run(stand, seconds_until(stand, utc));
}

static void set_clock(struct stand *stand, const char *utc)
{
    stand_step_clock(stand, seconds_until(stand, utc));
}

/* The value changes at exactly that time, and that takes the only wake-up until then. */
static void assert_changes(struct stand *stand, const char *utc, const char *key, const char *from,
                           const char *to)
{
    int wake_ups = stand->wake_ups;
    stand_run(stand, seconds_until(stand, utc) - 0.001);
    assert_key(key, from);
    stand_run(stand, 0.001);
    assert_key(key, to);
    assert_int_equal(stand->wake_ups, wake_ups + 1);
}

static void a_window_passes_midnight_with_one_wake_up_at_each_end(UNUSED void **state)
{
    STAND(NIGHT);
    assert_key("schedule", "null");
    assert_changes(stand, "2026-01-01 22:30", "brightness", "80", "5");
    assert_key("schedule", "{\"from\":\"22:30\",\"to\":\"06:30\",\"days\":[\"mon\",\"tue\",\"wed\","
                           "\"thu\",\"fri\",\"sat\",\"sun\"],\"page\":null,\"wake_priority\":null,"
                           "\"overridden\":[]}");
    assert_changes(stand, "2026-01-02 06:30", "brightness", "5", "80");
    assert_changes(stand, "2026-01-02 22:30", "brightness", "80", "5");
}

static void a_start_inside_a_window_is_in_force_at_once(UNUSED void **state)
{
    STAND(SCHEDULE("{from: '09:00', to: '17:00', days: mon-fri, power: off}"));
    assert_key("showing", "\"nothing\"");
    assert_changes(stand, "2026-01-01 17:00", "power", "\"off\"", "\"on\"");
    run_until(stand, "2026-01-02 17:00");
    assert_changes(stand, "2026-01-05 09:00", "power", "\"on\"", "\"off\"");
}

static void a_window_belongs_to_the_day_that_it_starts_on(UNUSED void **state)
{
    STAND(SCHEDULE("{from: '23:00', to: '02:00', days: [Friday], brightness: 5}"));
    assert_changes(stand, "2026-01-02 23:00", "brightness", "80", "5");
    assert_changes(stand, "2026-01-03 02:00", "brightness", "5", "80");
    assert_changes(stand, "2026-01-09 23:00", "brightness", "80", "5");
}

static void days_go_by_local_time_and_a_range_may_pass_the_weekend(UNUSED void **state)
{
    STAND_IN("Pacific/Auckland",
             SCHEDULE("{from: '00:30', to: '01:00', days: sun-mon, power: off}"));
    assert_changes(stand, "2026-01-03 11:30", "power", "\"on\"", "\"off\"");
    run_until(stand, "2026-01-04 12:00");
    assert_changes(stand, "2026-01-10 11:30", "power", "\"on\"", "\"off\"");
}

static void windows_keep_their_local_times_across_both_changes_of_summer_time(UNUSED void **state)
{
    STAND_IN("Europe/Berlin", NIGHT);
    set_clock(stand, "2026-03-28 12:00");
    assert_changes(stand, "2026-03-28 21:30", "brightness", "80", "5");
    assert_changes(stand, "2026-03-29 04:30", "brightness", "5", "80");
    set_clock(stand, "2026-10-24 12:00");
    assert_changes(stand, "2026-10-24 20:30", "brightness", "80", "5");
    assert_changes(stand, "2026-10-25 05:30", "brightness", "5", "80");
}

static void a_skipped_time_falls_on_the_change_and_a_repeated_one_counts_once(UNUSED void **state)
{
    STAND_IN("Europe/Berlin", SCHEDULE("{from: '01:00', to: '02:30', brightness: 5}"));
    set_clock(stand, "2026-03-29 00:30");
    assert_changes(stand, "2026-03-29 01:00", "brightness", "5", "80");
    set_clock(stand, "2026-10-24 23:30");
    assert_changes(stand, "2026-10-25 00:30", "brightness", "5", "80");
    assert_changes(stand, "2026-10-26 00:00", "brightness", "80", "5");
}

static void a_window_that_summer_time_skips_whole_waits_for_its_next_day(UNUSED void **state)
{
    STAND_IN("Europe/Berlin", SCHEDULE("{from: '02:10', to: '02:20', days: sun, brightness: 5}"));
    set_clock(stand, "2026-03-22 12:00");
    assert_changes(stand, "2026-04-05 00:10", "brightness", "80", "5");
}

static void a_step_of_the_clock_takes_effect_at_once_in_either_direction(UNUSED void **state)
{
    STAND(NIGHT);
    set_clock(stand, "2026-01-02 03:00");
    assert_brightness("5");
    set_clock(stand, "2026-01-01 22:00");
    assert_changes(stand, "2026-01-01 22:30", "brightness", "80", "5");
    set_clock(stand, "2026-01-01 03:00");
    assert_changes(stand, "2026-01-01 06:30", "brightness", "5", "80");
}

static void no_window_is_in_force_until_the_clock_is_set(UNUSED void **state)
{
    STAND(PANEL("pages: {a: {text: A, when: daily}}, "
                "schedule: {from: '22:30', to: '06:30', brightness: 5}"));
    set_clock(stand, "1970-01-01 00:01");
    stand_run(stand, 7 * DAY_S);
    assert_brightness("100");
    assert_key("showing", "\"nothing\"");
    assert_int_equal(stand->wake_ups, 0);
    set_clock(stand, "2026-06-01 23:00");
    assert_brightness("5");
    assert_key("page", "\"a\"");
}

static void later_windows_win_setting_by_setting(UNUSED void **state)
{
    STAND(SCHEDULE("{from: '13:00', to: '18:00', brightness: 50, cycle: off},"
                   "{from: '14:00', to: '15:00', brightness: 10}"));
    assert_changes(stand, "2026-01-01 13:00", "brightness", "80", "50");
    assert_changes(stand, "2026-01-01 14:00", "brightness", "50", "10");
    assert_key("cycle", "\"off\"");
    assert_changes(stand, "2026-01-01 15:00", "brightness", "10", "50");
}

static void a_command_overrides_a_window_until_the_next_boundary(UNUSED void **state)
{
    STAND(SCHEDULE("{from: '13:00', to: '18:00', brightness: 50},"
                   "{from: '15:00', to: '16:00', cycle: off}"));
    stand_send(stand, "p", "brightness", "70");
    assert_changes(stand, "2026-01-01 13:00", "brightness", "70", "50");
    stand_send(stand, "p", "brightness", "20");
    stand_send(stand, "p", "speed", "33");
    assert_changes(stand, "2026-01-01 15:00", "brightness", "20", "50");
    run_until(stand, "2026-01-01 17:00");
    stand_send(stand, "p", "light", "{\"brightness\": 30}");
    assert_changes(stand, "2026-01-01 18:00", "brightness", "30", "70");
    assert_key("speed", "33");
    assert_changes(stand, "2026-01-02 13:00", "brightness", "70", "50");
}

static void neither_a_window_nor_an_override_is_saved_as_the_usual_value(UNUSED void **state)
{
    STAND(NIGHT);
    stand_send(stand, "p", "brightness", "70");
    run_until(stand, "2026-01-01 23:00");
    stand_restart(stand, NIGHT);
    assert_brightness("5");
    stand_send(stand, "p", "brightness", "20");
    stand_reload(stand, NIGHT);
    stand_reboot(stand, NIGHT, seconds_until(stand, "1970-01-01 00:01"));
    assert_brightness("70");
    set_clock(stand, "2026-01-02 01:00");
    assert_brightness("20");
    stand_reboot(stand, NIGHT, DAY_S);
    assert_changes(stand, "2026-01-03 06:30", "brightness", "5", "70");
}

#define PINNED(keys) \
    PANEL(keys "pages: {a: A, b: B, c: C}, schedule: {from: '13:00', to: '14:00', page: b}")

static void a_window_s_page_is_the_only_one_and_the_earlier_one_returns(UNUSED void **state)
{
    STAND(PINNED("cycle: off, "));
    stand_send(stand, "p", "page", "c");
    assert_changes(stand, "2026-01-01 13:00", "page", "\"c\"", "\"b\"");
    stand_send(stand, "p", "text", "own");
    assert_changes(stand, "2026-01-01 14:00", "page", "\"b\"", "\"c\"");
}

static void choosing_a_page_overrides_the_window_s(UNUSED void **state)
{
    static const char *const commands[][2] = {
        {"next", ""}, {"page", "c"}, {"pages/c", "{\"text\": \"C\", \"focus\": true}"}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        STAND(PINNED(""));
        set_clock(stand, "2026-01-01 13:00");
        stand_run(stand, 600);
        assert_int_equal(stand->wake_ups, 0);
        stand_send(stand, "p", commands[i][0], commands[i][1]);
        stand_restart(stand, PINNED(""));
        assert_key("page", "\"c\"");
        stand_run(stand, 7);
        assert_key("page", "\"a\"");
        set_clock(stand, "2026-01-02 13:00");
        assert_key("page", "\"b\"");
    }
}

static void notifications_below_the_wake_priority_wait_for_the_end(UNUSED void **state)
{
    STAND(SCHEDULE("{from: '11:00', to: '13:00', power: off, wake_priority: high}"));
    stand_send(stand, "p", "notify", "{\"text\": \"a\", \"id\": \"a\"}");
    assert_key("showing", "\"nothing\"");
    stand_send(stand, "p", "notify", "{\"text\": \"b\", \"id\": \"b\", \"priority\": \"high\"}");
    stand_run(stand, 60);
    assert_receipts(stand, "a queued, b queued, b shown, b finished");
    assert_changes(stand, "2026-01-01 13:00", "notification", "null", "\"a\"");
}

static void a_page_is_skipped_outside_its_window(UNUSED void **state)
{
    STAND(PANEL("content: x, pages: {bins: {text: B, when: {days: tue, from: '18:00'}}}"));
    struct error err;
    assert_false(stand_try(stand, "p", "page", "bins", &err));
    assert_contains(err.text, "outside the times in its when");
    assert_changes(stand, "2026-01-06 18:00", "showing", "\"default\"", "\"page\"");
    assert_changes(stand, "2026-01-07 00:00", "showing", "\"page\"", "\"default\"");
}

static void a_sent_page_keeps_its_window_across_a_restart(UNUSED void **state)
{
    STAND(PANEL("pages: {a: A}"));
    stand_send(
        stand, "p", "pages/b",
        "{\"text\": \"B\", \"focus\": true, \"when\": {\"from\": \"13:00\", \"to\": \"14:00\"}}");
    stand_restart(stand, PANEL("pages: {a: A}"));
    assert_changes(stand, "2026-01-01 13:00", "page", "\"a\"", "\"b\"");
    stand_restart(stand, PANEL("pages: {a: A}"));
    assert_key("page", "\"b\"");
    set_clock(stand, "2026-01-01 14:00");
    stand_send(stand, "p", "next", "");
    assert_key("page", "\"a\"");
    stand_send(stand, "p", "pages/b", "{\"text\": \"B\", \"focus\": true}");
    assert_key("page", "\"b\"");
}

#define COUNTDOWN PANEL("pages: {a: {timer: {until: '18:00', done: Go}, when: {from: '17:00'}}}")

static void a_countdown_to_a_time_of_day_starts_anew_with_each_window(UNUSED void **state)
{
    STAND(COUNTDOWN);
    run_until(stand, "2026-01-01 17:30");
    AUTO_FREE char *half_an_hour = stand_art(stand, "p");
    run_until(stand, "2026-01-01 19:00");
    AUTO_FREE char *done = stand_art(stand, "p");
    assert_string_not_equal(done, half_an_hour);
    stand_restart(stand, COUNTDOWN);
    assert_shows(stand, "p", done);
    stand_reboot(stand, COUNTDOWN, seconds_until(stand, "2026-01-02 17:30"));
    assert_shows(stand, "p", half_an_hour);
    run_until(stand, "2026-01-03 17:30");
    assert_shows(stand, "p", half_an_hour);
    assert_receipts(stand, "a timer, a timer");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_window_passes_midnight_with_one_wake_up_at_each_end),
        cmocka_unit_test(a_start_inside_a_window_is_in_force_at_once),
        cmocka_unit_test(a_window_belongs_to_the_day_that_it_starts_on),
        cmocka_unit_test(days_go_by_local_time_and_a_range_may_pass_the_weekend),
        cmocka_unit_test(windows_keep_their_local_times_across_both_changes_of_summer_time),
        cmocka_unit_test(a_skipped_time_falls_on_the_change_and_a_repeated_one_counts_once),
        cmocka_unit_test(a_window_that_summer_time_skips_whole_waits_for_its_next_day),
        cmocka_unit_test(a_step_of_the_clock_takes_effect_at_once_in_either_direction),
        cmocka_unit_test(no_window_is_in_force_until_the_clock_is_set),
        cmocka_unit_test(later_windows_win_setting_by_setting),
        cmocka_unit_test(a_command_overrides_a_window_until_the_next_boundary),
        cmocka_unit_test(neither_a_window_nor_an_override_is_saved_as_the_usual_value),
        cmocka_unit_test(a_window_s_page_is_the_only_one_and_the_earlier_one_returns),
        cmocka_unit_test(choosing_a_page_overrides_the_window_s),
        cmocka_unit_test(notifications_below_the_wake_priority_wait_for_the_end),
        cmocka_unit_test(a_page_is_skipped_outside_its_window),
        cmocka_unit_test(a_sent_page_keeps_its_window_across_a_restart),
        cmocka_unit_test(a_countdown_to_a_time_of_day_starts_anew_with_each_window),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
