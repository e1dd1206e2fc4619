/* What a reload and a restart carry over. Most tests run once for each. */
#include "daemon/state/saver.h"
#include "tests/unit/daemon/stand.h"

#define CHAINS                                                                                  \
    "chains: {a: {chip: tm1681, gpio: sim, modules: 1}, d: {chip: tm1616, gpio: sim, modules: " \
    "1}}\n"
#define WITH(keys) CHAINS "panels: {p: {modules: a" keys "}}\n"
#define PLAIN WITH("")
#define MISSPELT CHAINS "panels: {q: {modules: a}}\n"
#define AS_DIGITS CHAINS "panels: {p: {modules: d}}\n"
#define FONT "fonts: {mine: {file: /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf, size: 8}}\n"
#define LONG_TEXT "A text that has to scroll for a good while"
#define DAY_S (24 * 3600.0)

#define STAND(yaml) AUTO(stand_free) struct stand *stand = stand_new(yaml)

typedef void changer(struct stand *stand, const char *yaml);
static changer *const changers[] = {stand_reload, stand_restart, NULL};

static void a_font_that_is_gone_gives_way_to_the_default_until_it_returns(UNUSED void **state)
{
    static const char *const contents[][2] = {
        {"{\"draw\": [{\"text\": \"Hi\", \"font\": \"mine\"}]}",
         "{\"draw\": [{\"text\": \"Hi\"}]}"},
        {"{\"text\": \"Hi\", \"font\": \"mine\"}", "{\"text\": \"Hi\"}"},
    };
    for (changer *const *change = changers; *change; change++) {
        for (size_t i = 0; i < COUNT_OF(contents); i++) {
            STAND(PLAIN FONT);
            stand_send(stand, "p", "show", contents[i][1]);
            AUTO_FREE char *plain = stand_art(stand, "p");
            stand_send(stand, "p", "show", contents[i][0]);
            AUTO_FREE char *mine = stand_art(stand, "p");
            assert_string_not_equal(plain, mine);
            (*change)(stand, PLAIN);
            assert_shows(stand, "p", plain);
            (*change)(stand, PLAIN FONT);
            assert_shows(stand, "p", mine);
        }
    }
}

static void only_settings_that_no_command_has_set_follow_the_config(UNUSED void **state)
{
    for (changer *const *change = changers; *change; change++) {
        STAND(PLAIN);
        stand_send(stand, "p", "brightness", "100");
        (*change)(stand, WITH(", brightness: 30, speed: 7"));
        assert_state(stand, "p", "brightness", "100");
        assert_state(stand, "p", "speed", "7");
        stand_send(stand, "p", "speed", "7");
        (*change)(stand, PLAIN);
        assert_state(stand, "p", "speed", "7");
    }
}

static void a_scroll_goes_on_from_its_place_at_the_new_speed_of_the_config(UNUSED void **state)
{
    for (changer *const *change = changers; *change; change++) {
        STAND(PLAIN);
        stand_send(stand, "p", "text", LONG_TEXT);
        stand_run(stand, 3.01);
        AUTO_FREE char *before = stand_art(stand, "p");
        (*change)(stand, WITH(", speed: 5"));
        assert_shows(stand, "p", before);
        stand->wake_ups = 0;
        stand_run(stand, 1);
        assert_int_equal(stand->wake_ups, 5);
    }
}

static void the_current_page_keeps_the_rest_of_its_turn(UNUSED void **state)
{
    for (changer *const *change = changers; *change; change++) {
        STAND(PLAIN);
        stand_send(stand, "p", "pages/a", "A");
        stand_send(stand, "p", "pages/b", "B");
        stand_run(stand, 7 + 5);
        (*change)(stand, PLAIN);
        stand_run(stand, 1.99);
        assert_state(stand, "p", "page", "\"b\"");
        stand_run(stand, 0.01);
        assert_state(stand, "p", "page", "\"a\"");
    }
}

static void a_reload_repeats_no_receipt_and_no_id(UNUSED void **state)
{
    STAND(PLAIN);
    stand_send(stand, "p", "notify", "One");
    stand_run(stand, 5);
    stand_send(stand, "p", "notify", "Two");
    assert_receipts(stand, "n1 queued, n1 shown, n1 finished, n2 queued, n2 shown");
    stand_run(stand, 4);
    stand_reload(stand, PLAIN);
    assert_receipts(stand, "");
    stand_send(stand, "p", "notify", "Three");
    stand_run(stand, 1);
    assert_receipts(stand, "n3 queued, n2 finished, n3 shown");
    stand_reload(stand, MISSPELT);
    assert_receipts(stand, "n3 dismissed");
}

static void an_id_that_was_made_up_for_an_empty_one_outlasts_a_reload(UNUSED void **state)
{
    STAND(PLAIN);
    stand_send(stand, "p", "notify", "{\"text\": \"One\", \"id\": \"\"}");
    stand_reload(stand, PLAIN);
    stand_run(stand, 5);
    assert_receipts(stand, "n1 queued, n1 shown, n1 finished");
}

static void the_content_of_the_config_scrolls_on_unless_it_has_changed(UNUSED void **state)
{
    STAND(WITH(", content: " LONG_TEXT));
    AUTO_FREE char *start = stand_art(stand, "p");
    stand_run(stand, 3.01);
    AUTO_FREE char *later = stand_art(stand, "p");
    stand_reload(stand, WITH(", content: " LONG_TEXT));
    assert_shows(stand, "p", later);
    stand_reload(stand, WITH(", content: " LONG_TEXT " longer"));
    assert_shows(stand, "p", start);
}

static void of_two_keys_for_one_thing_the_same_one_wins(UNUSED void **state)
{
    for (changer *const *change = changers; *change; change++) {
        STAND(PLAIN);
        stand_send(stand, "p", "show", "{\"clock\": {\"zone\": \"UTC+1\", \"tz\": \"UTC+5\"}}");
        AUTO_FREE char *before = stand_art(stand, "p");
        (*change)(stand, PLAIN);
        assert_shows(stand, "p", before);
    }
}

static void a_panel_that_leaves_or_changes_its_kind_returns_with_its_state(UNUSED void **state)
{
    for (changer *const *change = changers; *change; change++) {
        STAND(PLAIN);
        stand_send(stand, "p", "pages/chart", "{\"chart\": [1, 2]}");
        stand_send(stand, "p", "pages/brief", "{\"text\": \"x\", \"ttl\": 3600}");
        stand_send(stand, "p", "brightness", "40");
        (*change)(stand, AS_DIGITS);
        assert_state(stand, "p", "pages", "[]");
        stand_send(stand, "p", "text", "1234");
        stand_reboot(stand, MISSPELT, 1800);
        (*change)(stand, PLAIN);
        assert_state(stand, "p", "pages", "[\"chart\",\"brief\"]");
        assert_state(stand, "p", "brightness", "40");
        stand_run(stand, 1800);
        assert_state(stand, "p", "pages", "[\"chart\"]");
        (*change)(stand, AS_DIGITS);
        assert_state(stand, "p", "text", "\"1234\"");
    }
}

static void an_absent_panel_is_kept_for_30_days(UNUSED void **state)
{
    for (int late = false; late <= true; late++) {
        STAND(PLAIN);
        stand_send(stand, "p", "text", "kept");
        stand_reload(stand, MISSPELT);
        stand_run(stand, 10 * DAY_S);
        stand_reload(stand, MISSPELT);
        stand_reboot(stand, MISSPELT, 10 * DAY_S);
        stand_run(stand, 10 * DAY_S - !late);
        stand_reload(stand, PLAIN);
        assert_state(stand, "p", "text", late ? "\"\"" : "\"kept\"");
        assert_int_equal(json_array_size(stand->absent), 0);
    }
}

/* The machine was off for 8 hours, but has no clock of its own to tell it so. */
static void a_lifetime_from_before_a_boot_ends_when_the_clock_is_set(UNUSED void **state)
{
    for (changer *const *change = changers; *change; change++) {
        STAND(PLAIN);
        stand_send(stand, "p", "pages/brief", "{\"text\": \"x\", \"ttl\": 900}");
        stand_send(stand, "p", "pages/long", "{\"text\": \"x\", \"ttl\": 30000}");
        stand_reboot(stand, PLAIN, 0);
        stand_send(stand, "p", "pages/new", "{\"text\": \"x\", \"ttl\": 9000}");
        (*change)(stand, PLAIN);
        assert_state(stand, "p", "pages", "[\"brief\",\"long\",\"new\"]");
        stand_step_clock(stand, 8 * 3600);
        assert_state(stand, "p", "pages", "[\"long\",\"new\"]");
        stand_run(stand, 30000 - 8 * 3600 - 1);
        assert_state(stand, "p", "pages", "[\"long\",\"new\"]");
        stand_run(stand, 1);
        assert_state(stand, "p", "pages", "[\"new\"]");
    }
}

static void a_damaged_item_costs_only_itself(UNUSED void **state)
{
    static const char *const pages[] = {
        "7",
        "{}",
        "{\"name\": \"a/b\", \"text\": \"x\"}",
        "{\"name\": \"bad\", \"picture\": {}}",
        "{\"name\": \"bad\", \"text\": \"x\", \"expires_us\": -1}",
        "{\"name\": \"bad\", \"text\": \"x\", \"playback\": 3}",
        "{\"name\": \"bad\", \"keys\": {\"clock\": {\"zone\": \"Nowhere\"}}}",
        "{\"name\": \"bad\", \"keys\": {\"clock\": true, \"number\": 1}}",
    };
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        STAND(PLAIN);
        stand_send(stand, "p", "pages/a", "A");
        stand_send(stand, "p", "pages/b", "B");
        stand_send(stand, "p", "speed", "9");
        json_t *saved = stand_save(stand), *panels = json_object_get(saved, "panels");
        json_t *record = json_object_get(panels, "p");
        json_array_insert_new(json_object_get(record, "pages"), 1,
                              json_loads(pages[i], JSON_DECODE_ANY, NULL));
        json_object_set_new(json_object_get(record, "settings"), "brightness", json_integer(570));
        json_object_set_new(panels, "other", json_null());
        stand_start_from(stand, PLAIN, saved);
        assert_state(stand, "p", "pages", "[\"a\",\"b\"]");
        assert_state(stand, "p", "speed", "9");
        assert_state(stand, "p", "brightness", "100");
    }
}

static struct state_digest digest_of(const struct stand *stand)
{
    AUTO(json_decref) json_t *saved = stand_save(stand);
    return state_digest(saved);
}

static void a_renewal_alone_waits_15_minutes_for_its_write(UNUSED void **state)
{
    STAND(PLAIN);
    stand_send(stand, "p", "text", LONG_TEXT);
    stand_send(stand, "p", "pages/a", "{\"text\": \"x\", \"ttl\": 900}");
    struct state_digest saved = digest_of(stand);
    stand_run(stand, 60);
    stand_send(stand, "p", "next", "");
    assert_int_equal(save_needed_us(saved, digest_of(stand), US_PER_S), NEVER);
    stand_send(stand, "p", "pages/a", "{\"text\": \"x\", \"ttl\": 900}");
    assert_int_equal(save_needed_us(saved, digest_of(stand), US_PER_S), 901 * US_PER_S);

    static const char *const changes[] = {"{\"text\": \"y\", \"ttl\": 900}",
                                          "{\"text\": \"x\", \"ttl\": 5}", "x"};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        stand_send(stand, "p", "pages/a", changes[i]);
        assert_int_equal(save_needed_us(saved, digest_of(stand), US_PER_S), 0);
    }
}

static void a_step_of_the_clock_outdates_a_file_that_has_lifetimes(UNUSED void **state)
{
    for (int has_ttl = false; has_ttl <= true; has_ttl++) {
        STAND(PLAIN);
        stand_send(stand, "p", "pages/a", has_ttl ? "{\"text\": \"x\", \"ttl\": 900}" : "x");
        struct state_digest saved = digest_of(stand);
        stand_step_clock(stand, 8 * 3600);
        assert_int_equal(save_needed_us(saved, digest_of(stand), US_PER_S), has_ttl ? 0 : NEVER);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_font_that_is_gone_gives_way_to_the_default_until_it_returns),
        cmocka_unit_test(only_settings_that_no_command_has_set_follow_the_config),
        cmocka_unit_test(a_scroll_goes_on_from_its_place_at_the_new_speed_of_the_config),
        cmocka_unit_test(the_current_page_keeps_the_rest_of_its_turn),
        cmocka_unit_test(a_reload_repeats_no_receipt_and_no_id),
        cmocka_unit_test(an_id_that_was_made_up_for_an_empty_one_outlasts_a_reload),
        cmocka_unit_test(the_content_of_the_config_scrolls_on_unless_it_has_changed),
        cmocka_unit_test(of_two_keys_for_one_thing_the_same_one_wins),
        cmocka_unit_test(a_panel_that_leaves_or_changes_its_kind_returns_with_its_state),
        cmocka_unit_test(an_absent_panel_is_kept_for_30_days),
        cmocka_unit_test(a_lifetime_from_before_a_boot_ends_when_the_clock_is_set),
        cmocka_unit_test(a_damaged_item_costs_only_itself),
        cmocka_unit_test(a_renewal_alone_waits_15_minutes_for_its_write),
        cmocka_unit_test(a_step_of_the_clock_outdates_a_file_that_has_lifetimes),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
