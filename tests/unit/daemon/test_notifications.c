#include "tests/unit/daemon/stand.h"

#define STAND        \
    AUTO(stand_free) \
    struct stand *stand = stand_new("chains: {p: {chip: tm1681, gpio: sim, modules: 1}}")

static void notify(struct stand *stand, const char *id, const char *more_keys)
{
    AUTO_FREE char *json = xasprintf("{\"text\": \"%s\", \"id\": \"%s\"%s}", id, id, more_keys);
    stand_send(stand, "p", "notify", json);
}

static void notifications_show_in_order_and_report_each_step(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "notify", "Hi");
    notify(stand, "b", ", \"duration\": 1, \"repeat\": 3");
    assert_receipts(stand, "n1 queued, n1 shown, b queued");
    stand_run(stand, 4.999);
    assert_receipts(stand, "");
    stand_run(stand, 0.001);
    assert_receipts(stand, "n1 finished, b shown");
    stand_run(stand, 2.999);
    assert_receipts(stand, "");
    stand_run(stand, 0.001);
    assert_receipts(stand, "b finished");
    assert_state(stand, "p", "showing", "\"nothing\"");
}

static void
a_higher_priority_goes_first_and_the_other_gets_the_rest_of_its_time(UNUSED void **state)
{
    STAND;
    notify(stand, "a", "");
    notify(stand, "low", ", \"priority\": \"low\"");
    notify(stand, "b", "");
    stand_run(stand, 3);
    assert_receipts(stand, "a queued, a shown, low queued, b queued");
    notify(stand, "top", ", \"priority\": 5");
    stand_run(stand, 5);
    assert_receipts(stand, "top queued, top shown, top finished");
    stand_run(stand, 2);
    assert_receipts(stand, "a finished, b shown");
    stand_run(stand, 5);
    assert_receipts(stand, "b finished, low shown");
}

static void what_was_there_carries_on_from_where_it_was(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "pages/a", "{\"text\": \"a text that has to scroll\", \"duration\": 4}");
    stand_send(stand, "p", "pages/b", "B");
    stand_run(stand, 3.01);
    AUTO_FREE char *before = stand_art(stand, "p");
    notify(stand, "x", "");
    stand_run(stand, 5);
    assert_shows(stand, "p", before);
    stand_run(stand, 0.98);
    assert_state(stand, "p", "page", "\"a\"");
    stand_run(stand, 0.01);
    assert_state(stand, "p", "page", "\"b\"");
}

static void a_held_one_stays_until_it_is_dismissed_or_expires(UNUSED void **state)
{
    STAND;
    notify(stand, "a", ", \"hold\": true");
    notify(stand, "b", ", \"hold\": true, \"ttl\": 7200");
    notify(stand, "c", ", \"ttl\": 60");
    stand_run(stand, 3600);
    assert_receipts(stand, "a queued, a shown, b queued, c queued, c expired");
    stand_send(stand, "p", "dismiss", "");
    stand_run(stand, 3600);
    assert_receipts(stand, "a dismissed, b shown, b expired");
}

static void an_id_replaces_in_place_and_dismisses(UNUSED void **state)
{
    STAND;
    notify(stand, "a", "");
    notify(stand, "b", "");
    notify(stand, "c", "");
    stand_run(stand, 4);
    assert_receipts(stand, "a queued, a shown, b queued, c queued");
    notify(stand, "a", "");
    stand_run(stand, 4);
    assert_receipts(stand, "a replaced, a queued, a shown");
    stand_send(stand, "p", "dismiss", "{\"id\": \"c\"}");
    stand_send(stand, "p", "dismiss", "a\n");
    assert_receipts(stand, "c dismissed, a dismissed, b shown");

    struct error err;
    assert_false(stand_try(stand, "p", "dismiss", "a", &err));
    assert_int_equal(err.kind, ERROR_UNKNOWN_NAME);
    stand_send(stand, "p", "clear", "");
    assert_receipts(stand, "b dismissed");
}

static void a_made_up_id_never_replaces_a_chosen_one(UNUSED void **state)
{
    STAND;
    notify(stand, "n2", "");
    stand_send(stand, "p", "notify", "Hi");
    stand_send(stand, "p", "dismiss", "ALL");
    assert_receipts(stand, "n2 queued, n2 shown, n3 queued, n2 dismissed, n3 dismissed");
}

static void it_wakes_a_panel_that_is_off_unless_told_not_to(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "text", "own");
    stand_send(stand, "p", "power", "off");
    notify(stand, "a", ", \"wake\": false");
    assert_int_equal(stand->chains[0].frames->brightness, 0);
    notify(stand, "b", "");
    assert_int_equal(stand->chains[0].frames->brightness, 100);
    assert_state(stand, "p", "power", "\"off\"");
    stand_run(stand, 60);
    assert_int_equal(stand->chains[0].frames->brightness, 0);
    assert_receipts(stand, "a queued, b queued, b shown, b finished");
    stand_send(stand, "p", "power", "on");
    assert_receipts(stand, "a shown");
}

static void nothing_counts_as_shown_at_brightness_0(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "brightness", "0");
    notify(stand, "a", "");
    stand_run(stand, 60);
    assert_receipts(stand, "a queued");
}

static void its_own_brightness_and_blink_last_only_while_it_shows(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "brightness", "0");
    stand_send(stand, "p", "blink", "1");
    notify(stand, "a", ", \"priority\": 1");
    notify(stand, "b", ", \"brightness\": 60, \"blink\": \"off\"");
    notify(stand, "c", ", \"brightness\": 70");
    assert_receipts(stand, "a queued, b queued, b shown, c queued");
    stand_reload(stand, "chains: {p: {chip: tm1681, gpio: sim, modules: 2}}");
    assert_state(stand, "p", "effective", "{\"brightness\":60,\"blink\":0}");
    assert_state(stand, "p", "brightness", "0");
    stand_run(stand, 5);
    assert_state(stand, "p", "effective", "{\"brightness\":70,\"blink\":1}");
    stand_run(stand, 5);
    assert_state(stand, "p", "effective", "{\"brightness\":0,\"blink\":1}");
    assert_state(stand, "p", "showing", "\"nothing\"");
}

static void its_own_brightness_does_not_overrule_a_wake_priority(UNUSED void **state)
{
    AUTO(stand_free)
    struct stand *stand = stand_new(
        "chains: {p: {chip: tm1681, gpio: sim, modules: 1}}\n"
        "panels: {p: {modules: p, schedule: [{days: daily, brightness: 0, wake_priority: high}]}}");
    notify(stand, "a", ", \"brightness\": 60");
    notify(stand, "b", ", \"brightness\": 60, \"priority\": \"high\"");
    stand_run(stand, 60);
    assert_receipts(stand, "a queued, b queued, b shown, b finished");
}

static void only_a_notification_takes_a_brightness_and_not_0(UNUSED void **state)
{
    STAND;
    struct error err;
    assert_false(stand_try(stand, "p", "notify", "{\"text\": \"x\", \"brightness\": 0}", &err));
    assert_contains(err.text, "use 1 to 100");
    assert_false(stand_try(stand, "p", "show", "{\"text\": \"x\", \"blink\": 1}", &err));
    assert_contains(err.text, "for notify only; for a panel, it is a command of its own");
}

static void a_full_queue_refuses_the_newcomer_but_not_a_replacement(UNUSED void **state)
{
    STAND;
    for (int i = 0; i < 64; i++)
        stand_send(stand, "p", "notify", "Hi");
    struct error err;
    assert_false(stand_try(stand, "p", "notify", "{\"text\": \"x\", \"priority\": 9}", &err));
    assert_int_equal(err.kind, ERROR_FULL);
    notify(stand, "n64", "");
    assert_state(stand, "p", "notifications", "64");
    assert_state(stand, "p", "notification", "\"n1\"");
}

static void repeat_counts_passes_however_short_they_are(UNUSED void **state)
{
    STAND;
    int64_t lengths_us[3];
    for (size_t i = 0; i < COUNT_OF(lengths_us); i++) {
        AUTO_FREE char *keys = xasprintf(", \"speed\": 200, \"repeat\": %zu", i + 1);
        int64_t start_us = stand->now_us;
        notify(stand, "Washing is done", keys);
        while (panel_notifications(display_find(stand->display, "p"))->count)
            stand_run(stand, 0.005);
        lengths_us[i] = stand->now_us - start_us;
    }
    assert_true(lengths_us[0] < US_PER_S && lengths_us[0] < lengths_us[1]);
    assert_int_equal(lengths_us[2] - lengths_us[1], lengths_us[1] - lengths_us[0]);
}

static void a_replacement_with_another_priority_moves_to_its_new_place(UNUSED void **state)
{
    STAND;
    notify(stand, "a", "");
    notify(stand, "b", "");
    notify(stand, "b", ", \"priority\": 1");
    assert_state(stand, "p", "notification", "\"b\"");
    notify(stand, "b", ", \"priority\": -1");
    assert_state(stand, "p", "notification", "\"a\"");
}

static void a_held_one_scrolls_on_when_it_is_updated(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "notify",
               "{\"text\": \"The door is open: 1\", \"id\": \"d\", \"hold\": 1}");
    AUTO_FREE char *start = stand_art(stand, "p");
    stand_run(stand, 1.51);
    AUTO_FREE char *later = stand_art(stand, "p");
    assert_string_not_equal(start, later);
    stand_send(stand, "p", "notify",
               "{\"text\": \"The door is open: 2\", \"id\": \"d\", \"hold\": 1}");
    assert_shows(stand, "p", later);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(notifications_show_in_order_and_report_each_step),
        cmocka_unit_test(a_higher_priority_goes_first_and_the_other_gets_the_rest_of_its_time),
        cmocka_unit_test(what_was_there_carries_on_from_where_it_was),
        cmocka_unit_test(a_held_one_stays_until_it_is_dismissed_or_expires),
        cmocka_unit_test(an_id_replaces_in_place_and_dismisses),
        cmocka_unit_test(a_made_up_id_never_replaces_a_chosen_one),
        cmocka_unit_test(it_wakes_a_panel_that_is_off_unless_told_not_to),
        cmocka_unit_test(nothing_counts_as_shown_at_brightness_0),
        cmocka_unit_test(its_own_brightness_and_blink_last_only_while_it_shows),
        cmocka_unit_test(its_own_brightness_does_not_overrule_a_wake_priority),
        cmocka_unit_test(only_a_notification_takes_a_brightness_and_not_0),
        cmocka_unit_test(a_full_queue_refuses_the_newcomer_but_not_a_replacement),
        cmocka_unit_test(repeat_counts_passes_however_short_they_are),
        cmocka_unit_test(a_replacement_with_another_priority_moves_to_its_new_place),
        cmocka_unit_test(a_held_one_scrolls_on_when_it_is_updated),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
