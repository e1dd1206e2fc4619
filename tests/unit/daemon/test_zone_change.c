/* The system's time zone changes. The stand starts at noon UTC on Thursday, 1 January 2026. */
#include "daemon/render/time/zone.h"
#include "tests/unit/daemon/stand.h"

#define CONFIG(keys)                                                 \
    "chains: {a: &c {chip: tm1681, gpio: sim, modules: 2}, b: *c}\n" \
    "panels: {q: {modules: b}, p: {modules: a, " keys "}}"
#define STAND(yaml)                     \
    zone_set_system(zone_new_fixed(0)); \
    AUTO(stand_free) struct stand *stand = stand_new(yaml)
#define EVENING CONFIG("brightness: 80, schedule: [{from: '18:00', to: '23:00', brightness: 5}]")

static void move_east(struct stand *stand, int hours)
{
    zone_set_system(zone_new_fixed(hours * HOUR_S));
    display_follow_zone(stand->display, stand->now_us);
}

static void assert_like(struct stand *stand, const char *content)
{
    stand_send(stand, "q", "show", content);
    AUTO_FREE char *expected = stand_art(stand, "q"), *found = stand_art(stand, "p");
    assert_string_equal(found, expected);
}

static void a_clock_changes_at_once_and_fits_the_new_name(UNUSED void **state)
{
    STAND(CONFIG("content: {clock: '%H:%M %Z'}"));
    move_east(stand, 9);
    stand_run(stand, 2);
    assert_like(stand, "{\"clock\": {\"format\": \"%H:%M %Z\", \"zone\": \"UTC+9\"}}");
}

static void a_schedule_gets_new_boundaries(UNUSED void **state)
{
    STAND(EVENING);
    move_east(stand, 5);
    stand_run(stand, HOUR_S - 1);
    assert_state(stand, "p", "brightness", "80");
    stand_run(stand, 1);
    assert_state(stand, "p", "brightness", "5");
    move_east(stand, 0);
    assert_state(stand, "p", "brightness", "80");
}

static void an_override_lasts_until_the_new_boundary(UNUSED void **state)
{
    STAND(CONFIG("schedule: [{from: '06:00', to: '13:00', brightness: 5},"
                 "           {from: '13:00', to: '23:00', brightness: 9}]"));
    stand_send(stand, "p", "brightness", "50");
    move_east(stand, -3);
    stand_run(stand, 4 * HOUR_S - 1);
    assert_state(stand, "p", "brightness", "50");
    move_east(stand, 0);
    assert_state(stand, "p", "brightness", "9");
}

static void a_page_follows_its_window(UNUSED void **state)
{
    STAND(CONFIG("content: day, pages: {n: {text: night, when: {from: '20:00', to: '23:00'}}}"));
    assert_like(stand, "text=day");
    move_east(stand, 9);
    assert_like(stand, "text=night");
}

static void a_timer_moves_only_if_it_runs_on_local_time(UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"{\"until\": \"18:30\"}", "timer=4h30m"},
        {"{\"until\": \"13:00\"}", "timer=23h"},
        {"{\"since\": \"08:00\"}", "timer=6h"},
        {"\"2026-01-01 18:30\"", "timer=4h30m"},
        {"\"2026-01-01 18:30Z\"", "timer=6h30m"},
        {"{\"until\": \"18:30\", \"paused\": true}", "timer=6h30m"},
        {"\"3h\"", "timer=3h"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        STAND(CONFIG(""));
        AUTO_FREE char *content = xasprintf("{\"timer\": %s}", cases[i][0]);
        stand_send(stand, "p", "show", content);
        move_east(stand, 2);
        assert_like(stand, cases[i][1]);
        stand_restart(stand, CONFIG(""));
        assert_like(stand, cases[i][1]);
    }
}

static void a_timer_that_has_ended_stays_at_zero(UNUSED void **state)
{
    STAND(CONFIG("content: {timer: {until: '12:30'}}"));
    stand_run(stand, HOUR_S);
    move_east(stand, -5);
    assert_like(stand, "timer=0");
}

static void a_count_up_keeps_its_days_after_a_restart(UNUSED void **state)
{
    STAND(CONFIG("content: {timer: {since: '08:00'}}"));
    stand_run(stand, 72 * HOUR_S);
    stand_restart(stand, CONFIG("content: {timer: {since: '08:00'}}"));
    move_east(stand, 2);
    assert_like(stand, "{\"timer\": {\"since\": \"2026-01-01T06:00Z\"}}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clock_changes_at_once_and_fits_the_new_name),
        cmocka_unit_test(a_schedule_gets_new_boundaries),
        cmocka_unit_test(an_override_lasts_until_the_new_boundary),
        cmocka_unit_test(a_page_follows_its_window),
        cmocka_unit_test(a_timer_moves_only_if_it_runs_on_local_time),
        cmocka_unit_test(a_timer_that_has_ended_stays_at_zero),
        cmocka_unit_test(a_count_up_keeps_its_days_after_a_restart),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
