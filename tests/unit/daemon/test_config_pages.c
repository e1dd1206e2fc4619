/* The config's pages among those that are sent, and the keys cycle and focus. */
#include "tests/unit/daemon/stand.h"

#define PANEL(keys) \
    "chains: {c: {chip: tm1681, gpio: sim, modules: 1}}\npanels: {p: {modules: c, " keys "}}"
#define TWO_PAGES PANEL("pages: {z: Z, a: {text: A, duration: 2}}")
#define STAND(yaml) AUTO(stand_free) struct stand *stand = stand_new(yaml)
#define assert_page(name) assert_state(stand, "p", "page", "\"" name "\"")

static void they_come_after_own_content_and_before_sent_pages(UNUSED void **state)
{
    STAND(TWO_PAGES);
    stand_send(stand, "p", "pages/b", "B");
    stand_send(stand, "p", "text", "own");
    assert_state(stand, "p", "pages", "[\"z\",\"a\",\"b\"]");
    assert_page("z");
    stand_run(stand, 7);
    assert_page("a");
    stand_run(stand, 2);
    assert_page("b");
    stand_run(stand, 7);
    assert_state(stand, "p", "showing", "\"own\"");
    stand_run(stand, 7);
    assert_page("z");
}

static void they_survive_clear_and_removal(UNUSED void **state)
{
    STAND(TWO_PAGES);
    AUTO_FREE char *first = stand_art(stand, "p");
    stand_send(stand, "p", "pages/b", "{\"text\": \"B\", \"focus\": true}");
    stand_send(stand, "p", "clear", "");
    stand_send(stand, "p", "pages/z", "");
    assert_state(stand, "p", "pages", "[\"z\",\"a\"]");
    assert_shows(stand, "p", first);
}

static void a_sent_page_covers_the_config_s_until_it_goes(UNUSED void **state)
{
    static const char *const ways[] = {"pages/z", "clear", NULL};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        STAND(PANEL("pages: {z: Z}"));
        AUTO_FREE char *configured = stand_art(stand, "p");
        stand_send(stand, "p", "pages/z", "{\"text\": \"sent\", \"ttl\": 60}");
        AUTO_FREE char *sent = stand_art(stand, "p");
        assert_string_not_equal(sent, configured);
        stand_restart(stand, PANEL("pages: {z: Z}"));
        assert_state(stand, "p", "pages", "[\"z\"]");
        assert_shows(stand, "p", sent);
        if (ways[i])
            stand_send(stand, "p", ways[i], "");
        else
            stand_run(stand, 60);
        assert_shows(stand, "p", configured);
    }
}

static void they_follow_the_config_and_are_not_kept_as_sent_pages(UNUSED void **state)
{
    STAND(TWO_PAGES);
    stand_run(stand, 8);
    stand_reload(stand, PANEL("pages: {new: N, a: {text: A, duration: 2}}"));
    assert_state(stand, "p", "pages", "[\"new\",\"a\"]");
    stand_run(stand, 0.999);
    assert_page("a");
    stand_run(stand, 0.001);
    assert_page("new");
    stand_restart(stand, PANEL("speed: 20"));
    assert_state(stand, "p", "pages", "[]");
}

static void they_leave_room_for_64_sent_pages(UNUSED void **state)
{
    STAND(TWO_PAGES);
    for (int i = 0; i < PAGES_MAX; i++) {
        AUTO_FREE char *command = xasprintf("pages/p%d", i);
        stand_send(stand, "p", command, "x");
    }
    assert_false(stand_try(stand, "p", "pages/more", "x", &(struct error){0}));
    stand_send(stand, "p", "pages/a", "covers");
}

static void with_cycle_off_the_page_stays_and_nothing_wakes(UNUSED void **state)
{
    STAND(TWO_PAGES);
    assert_state(stand, "p", "cycle", "\"on\"");
    stand_send(stand, "p", "cycle", "off");
    stand_send(stand, "p", "next", "");
    stand_restart(stand, TWO_PAGES);
    stand_run(stand, 3600);
    assert_page("a");
    assert_state(stand, "p", "cycle", "\"off\"");
    assert_int_equal(stand->wake_ups, 0);
    stand_send(stand, "p", "cycle", "on");
    assert_page("z");
}

static void with_cycle_off_a_page_that_expires_gives_way(UNUSED void **state)
{
    STAND(PANEL("cycle: off, pages: {z: Z}"));
    stand_send(stand, "p", "pages/b", "{\"text\": \"B\", \"ttl\": 30, \"focus\": true}");
    stand_run(stand, 29);
    assert_page("b");
    stand_run(stand, 1);
    assert_page("z");
}

static void focus_switches_at_once_and_gives_a_whole_turn(UNUSED void **state)
{
    STAND(TWO_PAGES);
    stand_send(stand, "p", "show", "{\"text\": \"o\", \"focus\": true}");
    assert_state(stand, "p", "showing", "\"own\"");
    stand_run(stand, 6);
    stand_send(stand, "p", "show", "{\"text\": \"o\", \"focus\": true}");
    stand_run(stand, 6.999);
    assert_state(stand, "p", "showing", "\"own\"");
    stand_run(stand, 0.001);
    assert_page("z");
    stand_restart(stand, TWO_PAGES);
    assert_page("z");
}

static void focus_does_not_restart_a_text_that_is_scrolling(UNUSED void **state)
{
    static const char page[] = "{\"text\": \"A text that is far too long\", \"focus\": true}";
    STAND(TWO_PAGES);
    stand_send(stand, "p", "pages/b", page);
    stand_run(stand, 3);
    AUTO_FREE char *before = stand_art(stand, "p");
    stand_send(stand, "p", "pages/b", page);
    assert_shows(stand, "p", before);
}

static void keys_for_pages_are_refused_elsewhere(UNUSED void **state)
{
    STAND(TWO_PAGES);
    struct error err;
    assert_false(stand_try(stand, "p", "notify", "{\"text\": \"a\", \"when\": \"mon\"}", &err));
    assert_contains(err.text, "when: this key is for pages only");
    assert_false(stand_try(stand, "p", "pages/a", "{\"follow\": {\"topic\": \"t\"}}", &err));
    assert_contains(err.text, "only a page under pages in the config can follow");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(they_come_after_own_content_and_before_sent_pages),
        cmocka_unit_test(they_survive_clear_and_removal),
        cmocka_unit_test(a_sent_page_covers_the_config_s_until_it_goes),
        cmocka_unit_test(they_follow_the_config_and_are_not_kept_as_sent_pages),
        cmocka_unit_test(they_leave_room_for_64_sent_pages),
        cmocka_unit_test(with_cycle_off_the_page_stays_and_nothing_wakes),
        cmocka_unit_test(with_cycle_off_a_page_that_expires_gives_way),
        cmocka_unit_test(focus_switches_at_once_and_gives_a_whole_turn),
        cmocka_unit_test(focus_does_not_restart_a_text_that_is_scrolling),
        cmocka_unit_test(keys_for_pages_are_refused_elsewhere),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
