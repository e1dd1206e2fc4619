#include "daemon/state/saver.h"
#include "tests/unit/daemon/stand.h"

#define CONFIG "chains: {p: {chip: tm1616, gpio: sim, modules: 1}}"
#define STAND AUTO(stand_free) struct stand *stand = stand_new(CONFIG)

/* A group from Alertmanager. The alerts' fingerprints and names are `name` and a number. */
struct group {
    const char *name, *status, *severity, *starts_at;
    int count, truncated;
};

static bool try_group(struct stand *stand, struct group group, struct error *err)
{
    json_t *alerts = json_array();
    for (int i = 0; i < MAX(group.count, 1); i++) {
        AUTO_FREE char *name = group.count ? xasprintf("%s%d", group.name, i) : xstrdup(group.name);
        json_array_append_new(alerts,
                              json_pack("{ss ss ss* s{ss ss*}}", "status", group.status ?: "firing",
                                        "fingerprint", name, "startsAt", group.starts_at, "labels",
                                        "alertname", name, "severity", group.severity));
    }
    AUTO(json_decref)
    json_t *body = json_pack("{so ss si}", "alerts", alerts, "groupKey", group.name,
                             "truncatedAlerts", group.truncated);
    AUTO_FREE char *text = json_dumps(body, 0);
    return stand_try(stand, "p", "hook", text, err);
}

static void send_group(struct stand *stand, struct group group)
{
    struct error err;
    if (!try_group(stand, group, &err))
        fail_msg("the group was refused: %s", err.text);
}

#define SEND(...) send_group(stand, (struct group){__VA_ARGS__})

static void assert_counts(const struct stand *stand, int queued, int waiting, int dismissed)
{
    AUTO_FREE char *json =
        xasprintf("{\"queued\":%d,\"waiting\":%d,\"dismissed\":%d}", queued, waiting, dismissed);
    assert_state(stand, "p", "alerts", json);
}

static const struct panel *panel_of(const struct stand *stand)
{
    return display_find(stand->display, "p");
}

/* Runs for a character of `expected` a second. Each is the first of the text on show, or a dot. */
static void assert_timeline(struct stand *stand, const char *expected)
{
    AUTO_FREE char *found = xstrdup(expected);
    for (char *at = found; *at; at++) {
        const struct panel *panel = panel_of(stand);
        if (panel_showing(panel) == SHOWING_NOTIFICATION)
            *at = *panel_notification(panel)->item->content->text;
        else if (panel_showing(panel) == SHOWING_PAGE)
            *at = *page_item(playlist_current(panel_playlist(panel)))->content->text;
        else
            *at = '.';
        stand_run(stand, 1);
    }
    assert_string_equal(found, expected);
}

static void alerts_take_turns_with_each_other_and_with_the_pages(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "pages/one", "1");
    stand_send(stand, "p", "pages/two", "2");
    SEND("a");
    SEND("b");
    assert_timeline(stand, "aaaaa1111111bbbbb2222222aaaaa1111111b");
    assert_receipts(stand, "alert-a queued, alert-a shown, alert-b queued, alert-b shown");
    SEND("b", "resolved");
    assert_receipts(stand, "alert-b finished");
    assert_timeline(stand, "2222222aaaaa1");
    SEND("a", "resolved");
    assert_timeline(stand, "11111122222221");
}

static void the_pages_get_5_to_60_seconds_between_two_alerts(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "pages/one", "{\"text\": \"1\", \"duration\": 2}");
    stand_send(stand, "p", "pages/two", "{\"text\": \"2\", \"duration\": 2}");
    SEND("a");
    assert_timeline(stand, "aaaaa112211aaaaa");
    stand_send(stand, "p", "pages/two", "{\"text\": \"2\", \"duration\": 600}");
    stand_run(stand, 58);
    assert_timeline(stand, "22aaaaa2");
}

static void an_empty_panel_is_uncovered_between_two_turns(UNUSED void **state)
{
    STAND;
    SEND("a");
    assert_timeline(stand, "aaaaa.......aaaaa.");
}

static void repeats_and_newcomers_cannot_keep_the_pages_away(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "text", "1");
    for (const char *shown = "aaaaa1111111aaaaa1"; *shown; shown++) {
        SEND("a");
        assert_timeline(stand, (char[]){*shown, '\0'});
    }
    SEND("b", .severity = "critical");
    assert_timeline(stand, "111111bbbbb1111111a");
}

static void an_urgent_alert_gives_way_to_a_notification_of_low_priority(UNUSED void **state)
{
    STAND;
    SEND("a", .severity = "critical");
    assert_timeline(stand, "aa");
    stand_send(stand, "p", "notify", "{\"text\": \"n\", \"priority\": \"low\"}");
    assert_timeline(stand, "nnnnnaaa.");
}

static void a_notification_with_an_alerts_id_only_borrows_it(UNUSED void **state)
{
    STAND;
    SEND("a");
    stand_send(stand, "p", "notify", "{\"text\": \"n\", \"id\": \"alert-a\"}");
    assert_counts(stand, 0, 1, 0);
    assert_timeline(stand, "nnnnnaaaaa.");
}

static void alerts_fill_half_of_the_queue_and_the_rest_is_a_count(UNUSED void **state)
{
    STAND;
    SEND("a", .count = 100);
    assert_counts(stand, 31, 69, 0);
    assert_state(stand, "p", "notifications", "32");
    stand_run(stand, 31 * 12);
    assert_string_equal(panel_notification(panel_of(stand))->item->content->text,
                        "+69 more alerts");
    for (int i = 0; i < 32; i++)
        stand_send(stand, "p", "notify", "n");

    SEND("b", .severity = "critical");
    assert_non_null(notifications_find(panel_notifications(panel_of(stand)), "alert-b"));
    assert_counts(stand, 31, 70, 0);
    SEND("a", "resolved", .count = 90);
    assert_counts(stand, 11, 0, 0);
    assert_state(stand, "p", "notifications", "43");
}

static void alerts_wait_while_ordinary_notifications_fill_the_queue(UNUSED void **state)
{
    STAND;
    for (int i = 0; i < NOTIFICATIONS_MAX; i++)
        stand_send(stand, "p", "notify", "n");
    SEND("a");
    assert_counts(stand, 0, 1, 0);
    stand_run(stand, 5 * NOTIFICATIONS_MAX - 1);
    assert_timeline(stand, "naaaaa.");
    assert_state(stand, "p", "notifications", "1");
}

static void alerts_that_the_sender_left_out_are_counted(UNUSED void **state)
{
    STAND;
    SEND("a", .truncated = 7);
    assert_counts(stand, 1, 7, 0);
    stand_send(stand, "p", "dismiss", "more-alerts");
    SEND("a", .truncated = 7);
    assert_counts(stand, 1, 0, 7);
    SEND("a");
    assert_counts(stand, 1, 0, 0);
}

static void past_the_limit_a_group_is_refused_whole(UNUSED void **state)
{
    STAND;
    struct error err;
    SEND("a", .count = ALERTS_MAX - 1);
    assert_false(try_group(stand, (struct group){"b", .count = 2}, &err));
    assert_int_equal(err.kind, ERROR_FULL);
    assert_contains(err.text, "room for 1 more alerts of 1024, and 2 are new");
    assert_counts(stand, 31, ALERTS_MAX - 32, 0);
    SEND("b");
    SEND("a", .count = ALERTS_MAX - 1);
    assert_counts(stand, 31, ALERTS_MAX - 31, 0);
}

static void a_dismissed_alert_returns_only_when_it_fires_anew(UNUSED void **state)
{
    STAND;
    SEND("a", .starts_at = "09:00");
    stand_send(stand, "p", "dismiss", "");
    for (int repeat = 0; repeat < 12; repeat++) {
        stand_run(stand, 4 * HOUR_S);
        SEND("a", .starts_at = "09:00");
        assert_counts(stand, 0, 0, 1);
    }
    SEND("a", .starts_at = "11:00");
    assert_counts(stand, 1, 0, 0);
    stand_send(stand, "p", "clear", "");
    assert_counts(stand, 0, 0, 1);
    SEND("a", "resolved", .starts_at = "11:00");
    assert_counts(stand, 0, 0, 0);
}

static void an_alert_in_any_state_expires_a_day_after_its_last_repeat(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "brightness", "0");
    SEND("a", .count = 40);
    stand_send(stand, "p", "dismiss", "alert-a0");
    stand_run(stand, 4 * HOUR_S);
    SEND("a", .count = 2);
    stand_run(stand, 20 * HOUR_S - 1);
    assert_counts(stand, 31, 8, 1);
    stand_run(stand, 1);
    assert_counts(stand, 1, 0, 1);
    stand_run(stand, 4 * HOUR_S);
    assert_counts(stand, 0, 0, 0);
    assert_state(stand, "p", "notifications", "0");
}

static void an_alert_wakes_a_panel_for_one_turn(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "power", "off");
    SEND("a");
    assert_timeline(stand, "aaaaa..............");
    SEND("a");
    stand->wake_ups = 0;
    stand_run(stand, HOUR_S);
    assert_int_equal(stand->wake_ups, 0);
    stand_send(stand, "p", "power", "on");
    assert_timeline(stand, "aaaaa.");
}

static void a_schedule_holds_back_the_alerts_below_its_wake_priority(UNUSED void **state)
{
    AUTO(stand_free)
    struct stand *stand = stand_new(CONFIG "\npanels: {p: {modules: p, schedule: [{from: '11:00', "
                                           "to: '12:01', wake_priority: high}]}}");
    stand_send(stand, "p", "notify", "n");
    SEND("a");
    SEND("b", .severity = "critical");
    assert_timeline(stand, "bbbbb.......bbbbb.......b");
    stand_run(stand, 33);
    assert_timeline(stand, "..nnnnnaaaaa.......bbbbb.");
}

static void a_reload_and_a_restart_keep_the_turns_and_the_dismissals(UNUSED void **state)
{
    STAND;
    SEND("a");
    SEND("b");
    SEND("c");
    stand_send(stand, "p", "dismiss", "alert-c");
    assert_timeline(stand, "aa");
    buffer_clear(&stand->receipts);
    stand_reload(stand, CONFIG);
    assert_timeline(stand, "aaa...");
    assert_receipts(stand, "");
    stand_restart(stand, CONFIG);
    SEND("c");
    assert_timeline(stand, "....bbbbb.......aaaaa.......b");
    assert_counts(stand, 2, 0, 1);
}

static void lifetimes_run_on_over_a_reboot(UNUSED void **state)
{
    STAND;
    SEND("a", .count = 40);
    stand_send(stand, "p", "dismiss", "alert-a0");
    stand_reboot(stand, CONFIG, 23 * HOUR_S);
    assert_counts(stand, 31, 8, 1);
    /* The clock is behind at this boot, and is then set. */
    stand_reboot(stand, CONFIG, -HOUR_S);
    assert_counts(stand, 31, 8, 1);
    stand_step_clock(stand, 2 * HOUR_S);
    assert_counts(stand, 0, 0, 0);
}

static struct state_digest digest_of(const struct stand *stand)
{
    AUTO(json_decref) json_t *saved = stand_save(stand);
    return state_digest(saved);
}

static void a_dismissal_is_worth_a_write_but_turns_and_repeats_are_not(UNUSED void **state)
{
    STAND;
    SEND("a", .count = 3);
    struct state_digest before = digest_of(stand);
    stand_run(stand, 20);
    assert_int_equal(digest_of(stand).lifetimes, before.lifetimes);
    SEND("a", .count = 3);
    assert_int_equal(digest_of(stand).content, before.content);
    assert_int_not_equal(digest_of(stand).lifetimes, before.lifetimes);
    stand_send(stand, "p", "dismiss", "alert-a1");
    assert_int_not_equal(digest_of(stand).content, before.content);
}

static void a_spoilt_alert_in_the_saved_state_costs_only_itself(UNUSED void **state)
{
    STAND;
    SEND("a", .count = 6);
    json_t *saved = stand_save(stand), *list;
    assert_int_equal(json_unpack(saved, "{s{s{s{so}}}}", "panels", "p", "alerts", "list", &list),
                     0);
    json_object_set_new(json_array_get(list, 0), "state", json_string("lost"));
    json_object_set_new(json_array_get(list, 2), "id", json_string("alert-a1"));
    json_object_set_new(json_array_get(list, 3), "serial", json_integer(2));
    json_object_set_new(json_array_get(list, 4), "serial", json_integer(99));
    stand_start_from(stand, CONFIG, saved);
    assert_counts(stand, 2, 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(alerts_take_turns_with_each_other_and_with_the_pages),
        cmocka_unit_test(the_pages_get_5_to_60_seconds_between_two_alerts),
        cmocka_unit_test(an_empty_panel_is_uncovered_between_two_turns),
        cmocka_unit_test(repeats_and_newcomers_cannot_keep_the_pages_away),
        cmocka_unit_test(an_urgent_alert_gives_way_to_a_notification_of_low_priority),
        cmocka_unit_test(a_notification_with_an_alerts_id_only_borrows_it),
        cmocka_unit_test(alerts_fill_half_of_the_queue_and_the_rest_is_a_count),
        cmocka_unit_test(alerts_wait_while_ordinary_notifications_fill_the_queue),
        cmocka_unit_test(alerts_that_the_sender_left_out_are_counted),
        cmocka_unit_test(past_the_limit_a_group_is_refused_whole),
        cmocka_unit_test(a_dismissed_alert_returns_only_when_it_fires_anew),
        cmocka_unit_test(an_alert_in_any_state_expires_a_day_after_its_last_repeat),
        cmocka_unit_test(an_alert_wakes_a_panel_for_one_turn),
        cmocka_unit_test(a_schedule_holds_back_the_alerts_below_its_wake_priority),
        cmocka_unit_test(a_reload_and_a_restart_keep_the_turns_and_the_dismissals),
        cmocka_unit_test(lifetimes_run_on_over_a_reboot),
        cmocka_unit_test(a_dismissal_is_worth_a_write_but_turns_and_repeats_are_not),
        cmocka_unit_test(a_spoilt_alert_in_the_saved_state_costs_only_itself),
    };
    setenv("TZ", "UTC", 1);
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
