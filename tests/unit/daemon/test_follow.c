/* A followed value over time: its age, going stale, replays, restarts and reloads. */
#include "daemon/state/saver.h"
#include "tests/unit/daemon/stand.h"

#define PAGES(pages)                                       \
    "mqtt: {host: 127.0.0.1}\n"                            \
    "chains: {c: {chip: tm1681, gpio: sim, modules: 1}}\n" \
    "panels: {p: {modules: c, pages: {" pages "}}}"
#define FOLLOW(keys) PAGES("f: {follow: {topic: t, " keys "}}")
#define SENSOR FOLLOW("path: a, stale: 1h")
#define STAND(yaml) AUTO(stand_free) struct stand *stand = stand_new(yaml)

static const struct reading *reading_of(const struct stand *stand)
{
    return &panel_config_page(display_find(stand->display, "p"), 0)->reading;
}

static void assert_age(const struct stand *stand, int64_t age_s)
{
    assert_int_equal(stand->now_us - reading_time_us(reading_of(stand)), age_s * US_PER_S);
}

static void a_value_goes_stale_on_time_with_one_wake_up(UNUSED void **state)
{
    STAND(SENSOR);
    AUTO_FREE char *dashes = stand_art(stand, "p");
    stand_publish(stand, "t", "{\"a\":1}", false);
    AUTO_FREE char *one = stand_art(stand, "p");
    assert_string_not_equal(one, dashes);
    stand_run(stand, 1800);
    stand_publish(stand, "t", "{\"a\":1}", false);
    stand_run(stand, 1800);
    stand_publish(stand, "t", "{\"battery\":97}", false);
    stand_run(stand, 1799.999);
    assert_shows(stand, "p", one);
    stand->wake_ups = 0;
    stand_run(stand, 0.001);
    assert_shows(stand, "p", dashes);
    stand_run(stand, 86400);
    assert_int_equal(stand->wake_ups, 1);
    assert_string_equal(reading_of(stand)->value, "1");
}

static void a_page_with_a_map_is_hidden_while_it_has_no_value(UNUSED void **state)
{
    STAND(FOLLOW("stale: 60, map: {open: Open}"));
    assert_state(stand, "p", "showing", "\"nothing\"");
    struct error err;
    assert_false(stand_try(stand, "p", "page", "f", &err));
    assert_contains(err.text, "its topic has hidden it");
    stand_publish(stand, "t", "open", false);
    assert_state(stand, "p", "page", "\"f\"");
    stand_run(stand, 60);
    assert_state(stand, "p", "showing", "\"nothing\"");
}

static void a_replay_counts_only_if_it_is_the_first_or_differs(UNUSED void **state)
{
    STAND(SENSOR);
    stand_publish(stand, "t", "{\"a\":1}", true);
    stand_run(stand, 100);
    stand_publish(stand, "t", "{\"a\":1,\"b\":2}", true);
    assert_age(stand, 100);
    stand_publish(stand, "t", "{\"a\":2}", true);
    assert_age(stand, 0);
}

static void the_value_and_its_age_survive_reloads_restarts_and_reboots(UNUSED void **state)
{
    STAND(SENSOR);
    AUTO_FREE char *dashes = stand_art(stand, "p");
    stand_publish(stand, "t", "{\"a\":1}", false);
    AUTO_FREE char *one = stand_art(stand, "p");
    stand_run(stand, 100);
    stand_publish(stand, "t", "{\"b\":1}", false);
    stand_reload(stand, SENSOR);
    stand_restart(stand, SENSOR);
    assert_age(stand, 100);
    assert_contains(reading_of(stand)->fault, "the keys b");
    stand_reboot(stand, SENSOR, 500);
    assert_age(stand, 600);
    assert_shows(stand, "p", one);
    stand_reboot(stand, SENSOR, 3000);
    assert_shows(stand, "p", dashes);
    stand_reload(stand, FOLLOW("path: a, stale: 2h"));
    assert_age(stand, 3600);
    assert_shows(stand, "p", one);
}

static void the_time_without_power_counts_once_the_clock_is_set(UNUSED void **state)
{
    STAND(SENSOR);
    stand_run(stand, 50);
    stand_publish(stand, "t", "{\"a\":1}", false);
    stand_run(stand, 100);
    stand_reboot(stand, SENSOR, -1e9);
    assert_age(stand, 100);
    assert_true(reading_of(stand)->is_shown);
    stand_step_clock(stand, 1e9 + 7200);
    assert_age(stand, 7300);
    assert_false(reading_of(stand)->is_shown);
}

static void a_step_of_the_clock_does_not_age_a_value_of_this_boot(UNUSED void **state)
{
    STAND(SENSOR);
    stand_publish(stand, "t", "{\"a\":1}", false);
    stand_step_clock(stand, 86400);
    assert_age(stand, 0);
}

static void a_reload_shows_the_value_in_the_new_way_unless_the_source_changes(UNUSED void **state)
{
    STAND(SENSOR);
    stand_publish(stand, "t", "{\"a\":10}", false);
    AUTO_FREE char *ten = stand_art(stand, "p");
    stand_publish(stand, "t", "{\"a\":1}", false);
    stand_reload(stand, FOLLOW("path: a, scale: 10"));
    assert_shows(stand, "p", ten);
    stand_reload(stand, FOLLOW("path: b"));
    assert_null(reading_of(stand)->value);
}

static void a_panel_that_is_absent_keeps_its_values(UNUSED void **state)
{
    static const char other[] = "chains: {c: {chip: tm1681, gpio: sim, modules: 1}}";
    STAND(SENSOR);
    stand_publish(stand, "t", "{\"a\":1}", false);
    stand_reload(stand, other);
    stand_reboot(stand, other, 200);
    stand_reload(stand, SENSOR);
    assert_age(stand, 200);
}

static void a_covered_page_goes_on_following(UNUSED void **state)
{
    STAND(SENSOR);
    stand_send(stand, "p", "pages/f", "{\"number\": 2}");
    AUTO_FREE char *two = stand_art(stand, "p");
    stand_publish(stand, "t", "{\"a\":1}", false);
    assert_shows(stand, "p", two);
    stand_send(stand, "p", "pages/f", "sent");
    stand_publish(stand, "t", "{\"a\":2}", false);
    stand_send(stand, "p", "clear", "");
    assert_shows(stand, "p", two);
}

static void focus_switches_to_the_page_when_its_value_changes(UNUSED void **state)
{
    STAND(PAGES("f: {follow: {topic: t, map: {open: {text: O, focus: true}, shut: S}}}, a: A"));
    stand_publish(stand, "t", "shut", false);
    assert_state(stand, "p", "page", "\"a\"");
    stand_publish(stand, "t", "open", false);
    assert_state(stand, "p", "page", "\"f\"");
    stand_run(stand, 7);
    stand_publish(stand, "t", "open", false);
    assert_state(stand, "p", "page", "\"a\"");
}

static void a_chatty_topic_does_not_keep_its_page_on_show(UNUSED void **state)
{
    STAND(PAGES("f: {follow: t}, a: A"));
    for (int i = 0; i < 70; i++) {
        stand_publish(stand, "t", i % 2 ? "1" : "2", false);
        stand_run(stand, 0.1);
    }
    assert_state(stand, "p", "page", "\"a\"");
}

#define CHARTED PAGES("f: {history: 1h, follow: {topic: t, stale: 10m, map: {1: null}}}")

/* The last few columns, with # where the chart has anything. */
static void assert_history_ends(const struct stand *stand, const char *expected)
{
    AUTO_FREE char *art = stand_art(stand, "p");
    char found[32] = {0};
    size_t count = strlen(expected);
    for (size_t i = 0; i < count; i++) {
        found[i] = '.';
        for (size_t row = 0; row < 8; row++)
            found[i] = art[row * 33 + 32 - count + i] == '#' ? '#' : found[i];
    }
    assert_string_equal(found, expected);
}

static void a_history_has_a_gap_while_the_value_is_stale_and_survives_a_reboot(UNUSED void **state)
{
    STAND(CHARTED);
    stand_publish(stand, "t", "5", false);
    stand_run(stand, 300);
    stand_publish(stand, "t", "broken", false);
    stand_publish(stand, "t", "1", false);
    stand_reboot(stand, CHARTED, 1800);
    stand_publish(stand, "t", "7", false);
    stand_run(stand, 400);
    assert_history_ends(stand, "...###...##");
}

static struct state_digest digest_now(const struct stand *stand)
{
    AUTO(json_decref) json_t *state = stand_save(stand);
    return state_digest(state);
}

static void new_values_wait_a_quarter_of_an_hour_to_be_written(UNUSED void **state)
{
    STAND(SENSOR);
    struct state_digest saved = digest_now(stand);
    stand_publish(stand, "t", "{\"a\":1}", false);
    assert_int_equal(save_needed_us(saved, digest_now(stand), 0), 900 * US_PER_S);
    saved = digest_now(stand);
    stand_run(stand, 60);
    assert_int_equal(save_needed_us(saved, digest_now(stand), 0), NEVER);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_value_goes_stale_on_time_with_one_wake_up),
        cmocka_unit_test(a_page_with_a_map_is_hidden_while_it_has_no_value),
        cmocka_unit_test(a_replay_counts_only_if_it_is_the_first_or_differs),
        cmocka_unit_test(the_value_and_its_age_survive_reloads_restarts_and_reboots),
        cmocka_unit_test(the_time_without_power_counts_once_the_clock_is_set),
        cmocka_unit_test(a_step_of_the_clock_does_not_age_a_value_of_this_boot),
        cmocka_unit_test(a_reload_shows_the_value_in_the_new_way_unless_the_source_changes),
        cmocka_unit_test(a_panel_that_is_absent_keeps_its_values),
        cmocka_unit_test(a_covered_page_goes_on_following),
        cmocka_unit_test(focus_switches_to_the_page_when_its_value_changes),
        cmocka_unit_test(a_chatty_topic_does_not_keep_its_page_on_show),
        cmocka_unit_test(new_values_wait_a_quarter_of_an_hour_to_be_written),
        cmocka_unit_test(a_history_has_a_gap_while_the_value_is_stale_and_survives_a_reboot),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
