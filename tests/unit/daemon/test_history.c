/* The history of a number, and a chart's mark. On 32x8, a history has the last 11 columns. */
#include "daemon/content/follow.h"
#include "daemon/state/saver.h"
#include "tests/unit/daemon/stand.h"

#define CHAINS                                                                                  \
    "chains: {a: {chip: tm1681, gpio: sim, modules: 2}, d: {chip: tm1616, gpio: sim, modules: " \
    "1}}\n"
#define PLAIN CHAINS "panels: {p: {modules: a.0}, d: {modules: d}}\n"
#define WIDE CHAINS "panels: {p: {modules: a}}\n"
#define YEAR_S (365 * 24 * 3600.0)

#define STAND(yaml) AUTO(stand_free) struct stand *stand = stand_new(yaml)

/* A bar is as high as its value, and a bucket lasts 10 s. */
static void feed(struct stand *stand, const char *number, double seconds)
{
    AUTO_FREE char *content = xasprintf(
        "{\"number\": \"%s\", \"history\": {\"span\": 110, \"min\": 1, \"max\": 8}}", number);
    stand_send(stand, "p", "show", content);
    stand_run(stand, seconds);
}

/* Compares the heights of the last columns. */
static void assert_bars(const struct stand *stand, const char *heights)
{
    AUTO(bitmap_free)
    struct bitmap *area = display_read(stand->display, display_find(stand->display, "p"));
    int count = strlen(heights);
    AUTO_FREE char *found = xstrdup(heights);
    for (int i = 0; i < count; i++) {
        found[i] = '0';
        for (int y = 0; y < area->height; y++)
            found[i] += area->cells[(y + 1) * area->width - count + i];
    }
    assert_string_equal(found, heights);
}

static void a_bucket_has_the_mean_over_time_and_the_last_has_the_number(UNUSED void **state)
{
    STAND(PLAIN);
    feed(stand, "2", 0);
    assert_bars(stand, "00000000002");
    for (int i = 0; i < 100; i++)
        feed(stand, "2", 0.125);
    feed(stand, "6", 27.5);
    feed(stand, "unknown", 25);
    feed(stand, "3", 5);
    feed(stand, "8", 1);
    assert_bars(stand, "00025660038");
}

static void it_wakes_only_while_the_picture_moves(UNUSED void **state)
{
    STAND(PLAIN);
    feed(stand, "4", 1000);
    assert_bars(stand, "44444444444");
    assert_int_equal(stand->wake_ups, 10);
    feed(stand, "4.1", 1000);
    assert_int_equal(stand->wake_ups, 10);
    feed(stand, "7", 99);
    assert_bars(stand, "47777777777");
}

static void it_outlasts_a_reload_a_restart_and_a_reboot(UNUSED void **state)
{
    STAND(PLAIN);
    feed(stand, "2", 20);
    feed(stand, "5", 10);
    stand_reload(stand, PLAIN);
    stand_step_clock(stand, 3600);
    stand_restart(stand, PLAIN);
    assert_bars(stand, "00000002255");
    stand_reboot(stand, PLAIN, 20);
    assert_bars(stand, "00000225555");
    stand_reboot(stand, PLAIN, -50 * YEAR_S);
    assert_bars(stand, "00000225555");
    stand_step_clock(stand, 50 * YEAR_S + 30);
    feed(stand, "1", 10);
    assert_bars(stand, "02255555511");
}

static void it_is_resampled_for_another_width_or_span(UNUSED void **state)
{
    STAND(PLAIN);
    feed(stand, "2", 50);
    feed(stand, "6", 50);
    feed(stand, "8", 0);
    stand_reload(stand, WIDE);
    assert_bars(stand, "0022222222222222666666666666668");
    stand_send(stand, "p", "clear", "");
    stand_reload(stand, PLAIN);
    feed(stand, "2", 50);
    feed(stand, "6", 50);
    stand_send(stand, "p", "show",
               "{\"number\": 8, \"history\": {\"span\": 550, \"min\": 1, \"max\": 8}}");
    assert_bars(stand, "00000000268");
}

/* That is how a value is fed that arrived before the item was made. */
static void a_number_is_recorded_at_the_time_of_its_arrival(UNUSED void **state)
{
    STAND(PLAIN);
    feed(stand, "7", 0);
    struct panel *panel = display_find(stand->display, "p");
    AUTO(content_free) struct content *seven = content_share(panel_own(panel)->content);
    stand_send(stand, "p", "clear", "");
    feed(stand, "2", 50);
    panel_advance(panel, stand->now_us);
    panel_put(panel, OWN_PAGE,
              item_new(TAKE(seven), &(struct show_options){0}, panel_surface(panel, NULL),
                       stand->now_us - 30 * US_PER_S));
    display_commit(stand->display, panel, stand->now_us);
    assert_bars(stand, "00000227777");
}

static void follow(struct stand *stand, const char *value, double seconds)
{
    struct panel *panel = display_find(stand->display, "p");
    struct payload payload = {value, strlen(value)};
    assert_int_equal(follow_receive(panel, 0, &payload, stand->now_us), FOLLOW_TAKEN);
    payload_clear(&payload);
    display_commit(stand->display, panel, stand->now_us);
    stand_run(stand, seconds);
}

static void a_followed_value_goes_stale_while_the_power_is_off(UNUSED void **state)
{
    static const char yaml[] =
        CHAINS "mqtt: {host: localhost}\n"
               "panels: {p: {modules: a.0, pages: {t: {history: {span: 110, min: 1, max: 8}, "
               "follow: {topic: t, stale: 30}}}}}\n";
    STAND(yaml);
    follow(stand, "2", 20);
    follow(stand, "5", 10);
    stand_reload(stand, yaml);
    stand_reboot(stand, yaml, 40);
    assert_bars(stand, "00022555000");
    stand_restart(stand, yaml);
    follow(stand, "7", 10);
    assert_bars(stand, "00225550077");
}

static struct state_digest saved_digest(const struct stand *stand)
{
    AUTO(json_decref) json_t *saved = stand_save(stand);
    return state_digest(saved);
}

static void only_a_new_number_is_a_reason_to_write_soon(UNUSED void **state)
{
    STAND(PLAIN);
    feed(stand, "2", 5);
    struct state_digest before = saved_digest(stand);
    feed(stand, "2", 500);
    assert_true(save_needed_us(before, saved_digest(stand), 0) == NEVER);
    feed(stand, "3", 5);
    assert_int_equal(save_needed_us(before, saved_digest(stand), 0), 0);
    feed(stand, "2", 5);
    assert_int_equal(save_needed_us(before, saved_digest(stand), 0), 15 * 60 * US_PER_S);
}

static void a_damaged_history_starts_anew_and_its_page_stays(UNUSED void **state)
{
    STAND(PLAIN);
    feed(stand, "2", 30);
    json_t *saved = stand_save(stand), *history;
    assert_int_equal(
        json_unpack(saved, "{s{s{s[{so}]}}}", "panels", "p", "pages", "history", &history), 0);
    json_object_set_new(history, "bucket_us", json_integer(0));
    stand_start_from(stand, PLAIN, saved);
    assert_bars(stand, "00000000002");
}

static void what_has_no_room_is_listed_as_ignored(UNUSED void **state)
{
    static const char content[] = "{\"number\": 1, \"icon\": \"sun\", \"history\": \"1h\"}";
    STAND(PLAIN);
    stand_send(stand, "d", "show", content);
    assert_state(stand, "d", "ignored", "[\"icon\",\"history\"]");
    stand_send(stand, "p", "show", content);
    assert_state(stand, "p", "ignored", "[\"icon\"]");
    stand_reload(stand, WIDE);
    assert_state(stand, "p", "ignored", "[]");
}

static void a_mark_points_out_one_value(UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"[1, 2, 8, 1], \"mark\": 1", "...........#....#######.........\n"
                                      "................#######.........\n"
                                      "...........#....#######.........\n"
                                      "................#######.........\n"
                                      "...........#....#######.........\n"
                                      "................#######.........\n"
                                      "........#######.#######.........\n"
                                      "#######.#######.#######.#######.\n"},
        {"[1, 2, 8, 1], \"mark\": 2", "................#######.........\n"
                                      "................................\n"
                                      "................#######.........\n"
                                      "................................\n"
                                      "................#######.........\n"
                                      "................................\n"
                                      "........#######.#######.........\n"
                                      "#######.#######.........#######.\n"},
    };
    STAND(PLAIN);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO_FREE char *content = xasprintf("{\"chart\": {\"values\": %s}}", cases[i][0]);
        stand_send(stand, "p", "show", content);
        assert_shows(stand, "p", cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bucket_has_the_mean_over_time_and_the_last_has_the_number),
        cmocka_unit_test(it_wakes_only_while_the_picture_moves),
        cmocka_unit_test(it_outlasts_a_reload_a_restart_and_a_reboot),
        cmocka_unit_test(it_is_resampled_for_another_width_or_span),
        cmocka_unit_test(a_number_is_recorded_at_the_time_of_its_arrival),
        cmocka_unit_test(a_followed_value_goes_stale_while_the_power_is_off),
        cmocka_unit_test(only_a_new_number_is_a_reason_to_write_soon),
        cmocka_unit_test(a_damaged_history_starts_anew_and_its_page_stays),
        cmocka_unit_test(what_has_no_room_is_listed_as_ignored),
        cmocka_unit_test(a_mark_points_out_one_value),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
