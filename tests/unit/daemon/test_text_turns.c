/* When a text scrolls, and for how long. */
#include "tests/unit/daemon/stand.h"

#define STAND_WITH(chip) \
    AUTO(stand_free)     \
    struct stand *stand = stand_new("chains: {p: {chip: " chip ", gpio: sim, modules: 1}}")
#define STAND STAND_WITH("tm1681")
#define LONG "A text that takes a good while to go past"

static void padding_alone_does_not_make_a_text_scroll(UNUSED void **state)
{
    static const char *const pairs[][2] = {
        {"Kitchen ", "Kitchen"},
        {"OK                  ", "OK"},
        {"\t\u00a0         OK          ", "OK"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        STAND;
        stand_send(stand, "p", "text", pairs[i][1]);
        AUTO_FREE char *bare = stand_art(stand, "p");
        stand_send(stand, "p", "text", pairs[i][0]);
        stand_run(stand, 10);
        assert_int_equal(stand->wake_ups, 0);
        assert_shows(stand, "p", bare);
    }
}

static void padding_that_fits_still_places_a_text(UNUSED void **state)
{
    STAND;
    stand_send(stand, "p", "text", "OK");
    AUTO_FREE char *bare = stand_art(stand, "p");
    stand_send(stand, "p", "text", "OK   ");
    AUTO_FREE char *padded = stand_art(stand, "p");
    assert_string_not_equal(padded, bare);
}

static int64_t time_on_show_us(const char *notification)
{
    STAND;
    int64_t start_us = stand->now_us;
    stand_send(stand, "p", "notify", notification);
    while (stand->wake_us != NEVER)
        stand_run(stand, (double)(stand->wake_us - stand->now_us) / US_PER_S);
    return stand->now_us - start_us;
}

static void repeat_counts_passes_even_beside_a_duration(UNUSED void **state)
{
    assert_int_equal(time_on_show_us("{\"text\": \"" LONG "\", \"repeat\": 1, \"duration\": 3}"),
                     time_on_show_us("{\"text\": \"" LONG "\", \"repeat\": 1}"));
    assert_int_equal(time_on_show_us("{\"text\": \"" LONG "\", \"duration\": 3}"), 3 * US_PER_S);
    assert_int_equal(time_on_show_us("{\"text\": \"Hi\", \"repeat\": 2, \"duration\": 3}"),
                     6 * US_PER_S);
}

static void choosing_the_page_on_show_keeps_it_scrolling(UNUSED void **state)
{
    static const char *const commands[][2] = {
        {"page", "a"}, {"pages/a", "{\"text\": \"" LONG "\", \"focus\": true}"}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        STAND;
        AUTO(stand_free)
        struct stand *alone = stand_new("chains: {p: {chip: tm1681, gpio: sim, modules: 1}}");
        stand_send(alone, "p", "text", LONG);
        stand_send(stand, "p", "pages/a", LONG);
        stand_send(stand, "p", "pages/b", "B");
        for (int round = 0; round < 20; round++) {
            stand_send(stand, "p", commands[i][0], commands[i][1]);
            stand_run(stand, 2);
            stand_run(alone, 2);
            AUTO_FREE char *expected = stand_art(alone, "p");
            assert_shows(stand, "p", expected);
        }
        stand_restart(stand, "chains: {p: {chip: tm1681, gpio: sim, modules: 1}}");
        stand_run(stand, 4.9);
        assert_state(stand, "p", "page", "\"a\"");
    }
}

static void a_time_on_four_bare_digits_has_no_colon_at_any_hour(UNUSED void **state)
{
    STAND_WITH("tm1616");
    stand_send(stand, "p", "text", "9:59");
    const struct module_frame with_colon = *stand->chains[0].frames;
    stand_send(stand, "p", "text", " 959");
    assert_memory_equal(&with_colon, stand->chains[0].frames, sizeof with_colon);
}

static void a_right_to_left_text_starts_at_the_right_and_scrolls_that_way(UNUSED void **state)
{
    enum { WIDTH = 32, ROW_SIZE = WIDTH + 1, ROWS = 8 };
    STAND;
    stand_send(stand, "p", "show",
               "{\"text\": \"\u05E9\u05DC\u05D5\u05DD\", \"align\": \"right\"}");
    AUTO_FREE char *word = stand_art(stand, "p");
    stand_send(stand, "p", "text",
               "\u05E9\u05DC\u05D5\u05DD \u05E2\u05D5\u05DC\u05DD 21 \u05D0\u05D1\u05D2");
    AUTO_FREE char *start = stand_art(stand, "p");
    stand_run(stand, (double)(stand->wake_us - stand->now_us) / US_PER_S);
    AUTO_FREE char *moved = stand_art(stand, "p");
    assert_string_not_equal(moved, start);
    for (int at = 0; at < ROWS * ROW_SIZE; at += ROW_SIZE) {
        assert_memory_equal(start + at + WIDTH / 2, word + at + WIDTH / 2, WIDTH / 2);
        assert_memory_equal(moved + at + 1, start + at, WIDTH - 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(padding_alone_does_not_make_a_text_scroll),
        cmocka_unit_test(padding_that_fits_still_places_a_text),
        cmocka_unit_test(repeat_counts_passes_even_beside_a_duration),
        cmocka_unit_test(choosing_the_page_on_show_keeps_it_scrolling),
        cmocka_unit_test(a_time_on_four_bare_digits_has_no_colon_at_any_hour),
        cmocka_unit_test(a_right_to_left_text_starts_at_the_right_and_scrolls_that_way),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
