#include "tests/unit/daemon/stand.h"

#define STAND        \
    AUTO(stand_free) \
    struct stand *stand = stand_new("chains: {p: {chip: tm1681, gpio: sim, modules: 1}}")
#define assert_page(name) assert_state(stand, "p", "page", name)

static void pages_and_own_content_take_turns(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "pages/a", "{\"text\": \"A\", \"duration\": 2}");
    stand_send(stand, "p", "pages/b", "B");
    stand_send(stand, "p", "show", "{\"text\": \"own\", \"duration\": \"1.5 s\"}");
    assert_state(stand, "p", "pages", "[\"a\",\"b\"]");
    for (int round = 0; round < 3; round++) {
        static const struct {
            const char *page;
            double seconds;
        } turns[] = {{"\"a\"", 2}, {"\"b\"", 7}, {"null", 1.5}};
        for (size_t i = 0; i < COUNT_OF(turns); i++) {
            assert_page(turns[i].page);
            stand_run(stand, turns[i].seconds - 0.000001);
            assert_page(turns[i].page);
            stand_run(stand, 0.000001);
        }
    }
    assert_int_equal(stand->wake_ups, 9);
}

static void the_last_page_leaves_on_time(UNUSED void **state)
{
    STAND;
    AUTO_FREE char *blank = stand_art(stand, "p");
    stand_send(stand, "p", "pages/a", "{\"text\": \"A\", \"ttl\": 10}");
    stand_run(stand, 9.999);
    assert_page("\"a\"");
    stand_run(stand, 0.001);
    assert_state(stand, "p", "pages", "[]");
    assert_shows(stand, "p", blank);
}

static void lifetimes_run_while_the_panel_is_off_and_ignore_the_wall_clock(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "show", "{\"text\": \"A\", \"ttl\": 10}");
    stand_send(stand, "p", "power", "off");
    display_set_wall_clock(stand->display, STAND_WALL_US + 3600 * US_PER_S, stand->now_us);
    stand_run(stand, 9);
    assert_state(stand, "p", "text", "\"A\"");
    stand_run(stand, 1);
    assert_state(stand, "p", "text", "\"\"");
}

static void removing_a_page_removes_that_name_only(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "pages/temperature", "21");
    stand_send(stand, "p", "pages/temp", "22");
    stand_send(stand, "p", "pages/wind", "3");
    stand_send(stand, "p", "page", "temp");
    stand_send(stand, "p", "pages/temp", "");
    assert_state(stand, "p", "pages", "[\"temperature\",\"wind\"]");
    assert_page("\"wind\"");
}

static void pages_can_be_switched_to_and_stepped_through(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "text", "own");
    stand_send(stand, "p", "pages/a", "A");
    stand_send(stand, "p", "pages/b", "B");
    static const char *const steps[][3] = {
        {"previous", "", "\"b\""}, {"next", "", "null"},    {"page", " NEXT\n", "\"a\""},
        {"page", "b", "\"b\""},    {"page", "own", "null"},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        stand_send(stand, "p", steps[i][0], steps[i][1]);
        stand_run(stand, 6.9);
        assert_page(steps[i][2]);
    }
}

/* The text is a row of full stops, and then a bar that no other frame can be taken for. */
static bool shows_bar(const struct stand *stand)
{
    AUTO_FREE char *art = stand_art(stand, "p");
    return memchr(art + 33, '#', 32) != NULL;
}

static void a_long_text_gets_one_full_pass(UNUSED void **state)
{
    static const char *const commands[] = {"pages/long", "notify"};
    static const char *const modes[] = {"auto", "loop", "bounce", "once"};
    char text[200] = {0};
    memset(text, '.', sizeof text - 1);
    for (size_t i = 0; i < COUNT_OF(commands) * COUNT_OF(modes); i++) {
        STAND;
        AUTO_FREE char *json =
            xasprintf("{\"text\": \"%s|\", \"scroll\": \"%s\"}", text, modes[i / 2]);
        stand_send(stand, "p", "pages/short", ".");
        AUTO_FREE char *short_page = stand_art(stand, "p");
        stand_send(stand, "p", commands[i % 2], json);
        if (i % 2 == 0)
            stand_send(stand, "p", "next", "");

        int arrivals = 0;
        for (bool seen = false, back = false; !back; stand_run(stand, 0.05)) {
            AUTO_FREE char *art = stand_art(stand, "p");
            back = strcmp(art, short_page) == 0 && arrivals && !seen;
            arrivals += shows_bar(stand) && !seen;
            seen = shows_bar(stand);
            assert_true(stand->now_us < 1060 * US_PER_S);
        }
        assert_int_equal(arrivals, 1);
    }
}

static void still_or_clipped_text_does_not_hold_up_the_playlist(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "pages/a", "{\"text\": \"far too long to fit\", \"speed\": 0}");
    stand_send(stand, "p", "pages/b", "{\"text\": \"far too long to fit\", \"scroll\": \"off\"}");
    stand_run(stand, 7);
    assert_page("\"b\"");
    stand_run(stand, 7);
    assert_page("\"a\"");
}

static void a_page_that_is_updated_all_the_time_still_gives_way(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "pages/a", "A");
    stand_send(stand, "p", "pages/b", "{\"text\": \"B\", \"duration\": 100}");
    for (int second = 0; second < 20; second++, stand_run(stand, 1))
        stand_send(stand, "p", "pages/a", second % 2 ? "one long text" : "another long text");
    assert_page("\"b\"");
}

static void the_65th_page_is_refused_but_others_can_change(UNUSED void **state)
{
    STAND;
    for (int i = 0; i < 64; i++) {
        AUTO_FREE char *command = xasprintf("pages/p%d", i);
        stand_send(stand, "p", command, "x");
    }
    struct error err;
    assert_false(stand_try(stand, "p", "pages/more", "x", &err));
    assert_int_equal(err.kind, ERROR_FULL);
    stand_send(stand, "p", "pages/p3", "y");
    stand_send(stand, "p", "text", "own");
    assert_state(stand, "p", "text", "\"own\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pages_and_own_content_take_turns),
        cmocka_unit_test(the_last_page_leaves_on_time),
        cmocka_unit_test(lifetimes_run_while_the_panel_is_off_and_ignore_the_wall_clock),
        cmocka_unit_test(removing_a_page_removes_that_name_only),
        cmocka_unit_test(pages_can_be_switched_to_and_stepped_through),
        cmocka_unit_test(a_long_text_gets_one_full_pass),
        cmocka_unit_test(still_or_clipped_text_does_not_hold_up_the_playlist),
        cmocka_unit_test(a_page_that_is_updated_all_the_time_still_gives_way),
        cmocka_unit_test(the_65th_page_is_refused_but_others_can_change),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
