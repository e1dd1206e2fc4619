#include "daemon/icon/icons.h"
#include "tests/unit/render/sampler.h"

#define LONG_TEXT "'text': 'The outside temperature'"

static void valign_moves_the_text_between_the_edges(UNUSED void **state)
{
    SAMPLER;
    show(stand, "tall", "{'text': 'Hi', 'font': 'small', 'align': 'left', 'valign': 'Top'}");
    assert_looks_like(stand, "tall", "{'draw': {'text': 'Hi', 'font': 'small'}}");
    show(stand, "tall", "{'text': 'Hi', 'font': 'small', 'align': 'left'}");
    assert_looks_like(stand, "tall", "{'draw': {'text': 'Hi', 'font': 'small', 'at': [0, 5]}}");
    show(stand, "tall", "{'text': 'Hi', 'font': 'small', 'align': 'left', 'valign': 'bottom'}");
    assert_looks_like(stand, "tall", "{'draw': {'text': 'Hi', 'font': 'small', 'at': [0, 10]}}");
}

static void a_bar_lies_under_the_text_and_beside_the_picture(UNUSED void **state)
{
    SAMPLER;
    assert_show_gives(stand, "wide", "{'bitmap': ['##', '##'], 'text': 'Tea', 'progress': 50}",
                      "............###.................\n"
                      ".............#...#..##..........\n"
                      ".............#..###..##.........\n"
                      "##...........#..#...#.#.........\n"
                      "##...........#...##.###.........\n"
                      "................................\n"
                      "................................\n"
                      "...###############.#.#.#.#.#.#.#\n");
}

static void a_text_stands_beside_its_number_or_above_it(UNUSED void **state)
{
    SAMPLER;
    assert_show_gives(stand, "wide", "{'text': 'Out', 'number': 7, 'unit': '°'}",
                      ".###........#...........####..#.\n"
                      "#...#.......#..............#.#.#\n"
                      "#...#.#..#.###.............#..#.\n"
                      "#...#.#..#..#.............#.....\n"
                      "#...#.#..#..#............#......\n"
                      "#...#.#..#..#............#......\n"
                      ".###...###...#...........#......\n"
                      "................................\n");
    show(stand, "tall", "{'text': 'Out', 'number': 7}");
    assert_looks_like(stand, "tall", "{'text': 'Out\\n7'}");
    show(stand, "points", "{'text': 't', 'number': 21.5}");
    assert_looks_like(stand, "points", "{'text': 't 22'}");
    show(stand, "points", "{'text': 'Power', 'number': 1234}");
    assert_looks_like(stand, "points", "{'text': '1234'}");
}

static void a_text_scrolls_beside_a_standing_icon(UNUSED void **state)
{
    SAMPLER;
    const struct bitmap *bell = icons_find(stand->config->assets.icons, "bell", 8)->frames->bitmap;
    show(stand, "wide", "{'icon': 'bell', " LONG_TEXT "}");
    stand_run(stand, 3);
    assert_true(stand->wake_ups > 20);
    AUTO(bitmap_free)
    struct bitmap *area = display_read(stand->display, display_find(stand->display, "wide"));
    for (int y = 0; y < 8; y++)
        for (int x = 0; x <= bell->width; x++)
            assert_int_equal(bitmap_get(area, x, y), bitmap_get(bell, x, y));
}

static void a_number_is_rounded_beside_an_icon_and_may_push_it_out(UNUSED void **state)
{
    SAMPLER;
    show(stand, "wide", "{'icon': 'sun', 'number': 1234.56}");
    assert_looks_like(stand, "wide", "{'icon': 'sun', 'text': '1235'}");
    show(stand, "wide", "{'icon': 'sun', 'number': 12345678}");
    assert_looks_like(stand, "wide", "{'number': 12345678}");
}

static void an_unknown_icon_is_reported_and_loses_nothing(UNUSED void **state)
{
    SAMPLER;
    show(stand, "wide", "{'icon': 'dodo', 'text': 'Hi'}");
    assert_state(stand, "wide", "missing_icons", "[\"dodo\"]");
    assert_looks_like(stand, "wide", "{'text': 'Hi'}");
    assert_state(stand, "wide", "missing_icons", "[]");
    assert_show_refused(stand, "wide", "{'icon': 'sun', 'bitmap': '#'}",
                        "icon: it takes the same place");
}

static void digits_leave_an_icon_out(UNUSED void **state)
{
    SAMPLER;
    show(stand, "plain", "{'icon': 'sun', 'text': 'Hi'}");
    assert_state(stand, "plain", "missing_icons", "[]");
    assert_looks_like(stand, "plain", "{'text': 'Hi'}");
}

static void every_text_reports_its_missing_characters(UNUSED void **state)
{
    SAMPLER;
    show(stand, "wide", "{'number': 1, 'unit': '🦤', 'draw': {'text': '🦩'}}");
    assert_state(stand, "wide", "missing", "[\"🦤\",\"🦩\"]");
    show(stand, "wide", "{'clock': '%H🦤'}");
    assert_state(stand, "wide", "missing", "[\"🦤\"]");
}

static void a_text_scrolls_on_when_its_number_or_bar_changes(UNUSED void **state)
{
    const char *later = "{" LONG_TEXT ", 'number': 105, 'progress': 80}";
    SAMPLER;
    show(stand, "wide", later);
    stand_run(stand, 3.01);
    AUTO_FREE char *expected = stand_art(stand, "wide");
    stand_send(stand, "wide", "clear", "");
    show(stand, "wide", "{" LONG_TEXT ", 'number': 9, 'progress': 10}");
    stand_run(stand, 3.01);
    assert_show_gives(stand, "wide", later, expected);
}

static void a_notification_lasts_for_the_text_beside_its_number(UNUSED void **state)
{
    SAMPLER;
    AUTO_FREE char *json = xasprintf("{\"id\": \"a\", \"number\": 1, \"text\": \"%0100d\"}", 0);
    stand_send(stand, "wide", "notify", json);
    stand_run(stand, 20);
    assert_receipts(stand, "a queued, a shown");
    stand_run(stand, 10);
    assert_receipts(stand, "a finished");
}

static void each_widget_alone_is_content(UNUSED void **state)
{
    static const char *const contents[] = {"{'number': 0}",   "{'clock': 1}",
                                           "{'progress': 0}", "{'chart': [0]}",
                                           "{'icon': 'sun'}", "{'draw': {'pixel': [0, 0]}}"};
    SAMPLER;
    for (size_t i = 0; i < COUNT_OF(contents); i++) {
        show(stand, "wide", contents[i]);
        assert_state(stand, "wide", "showing", "\"own\"");
    }
    show(stand, "wide", "{'clock': false, 'icon': '', 'draw': []}");
    assert_state(stand, "wide", "showing", "\"nothing\"");
}

static void every_mix_can_be_drawn_on_a_surface_of_any_size(UNUSED void **state)
{
    AUTO(fonts_free) struct fonts *fonts = fonts_new();
    AUTO(icons_free) struct icons *icons = icons_new();
    static const int sides[] = {1, 2, 3, 8, 13, 16, 33};
    for (size_t i = 0; i < 32 * COUNT_OF(sides) * COUNT_OF(sides); i++) {
        struct content content = {
            .text = i & 1 ? (char[]){"Hello"} : NULL,
            .icon = i & 2 ? (char[]){"sun"} : NULL,
            .number = i & 4 ? &(struct number){true, decimal_parse("-12.5")} : NULL,
            .progress = i & 8 ? &(struct progress){40, {0, 100}} : NULL,
            .chart = i & 16 ? &(struct chart){CHART_LINE, {0, 9}, 3, (double[]){1, 9, 4}} : NULL,
        };
        struct surface surface = {false, sides[i / 32 % COUNT_OF(sides)],
                                  sides[i / 32 / COUNT_OF(sides)], .assets = {fonts, icons}};
        AUTO(scene_free) struct scene *scene = scene_new(&content, &surface);
        AUTO(bitmap_free)
        struct bitmap *out = bitmap_new(surface.width, surface.height);
        int64_t wait_us = scene_draw(scene, &(struct moment){.speed = 20}, out);
        assert_int_equal(wait_us != NEVER, scene_scrolls(scene));
    }
}

static void a_label_gives_way_rather_than_cost_its_number_a_digit(UNUSED void **state)
{
    SAMPLER;
    show(stand, "wide", "{'text': 'Heat', 'number': 37.6}");
    AUTO_FREE char *art = stand_art(stand, "wide");
    assert_looks_like(stand, "wide", "{'text': 'Heat', 'number': 37.6, 'decimals': 1}");
    show(stand, "wide", "{'text': 'Heat', 'number': 38}");
    AUTO_FREE char *rounded = stand_art(stand, "wide");
    assert_string_not_equal(art, rounded);
}

static void terminal_colours_are_not_drawn(UNUSED void **state)
{
    SAMPLER;
    show(stand, "wide", "{'text': '\\u001b[1;32mOK\\u001b[0m\\u001b['}");
    assert_looks_like(stand, "wide", "{'text': 'OK'}");
    show(stand, "plain", "{'text': '\\u001b[31m12\\u001b[m'}");
    assert_looks_like(stand, "plain", "{'text': '12'}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(valign_moves_the_text_between_the_edges),
        cmocka_unit_test(a_bar_lies_under_the_text_and_beside_the_picture),
        cmocka_unit_test(a_text_stands_beside_its_number_or_above_it),
        cmocka_unit_test(a_text_scrolls_beside_a_standing_icon),
        cmocka_unit_test(a_number_is_rounded_beside_an_icon_and_may_push_it_out),
        cmocka_unit_test(an_unknown_icon_is_reported_and_loses_nothing),
        cmocka_unit_test(digits_leave_an_icon_out),
        cmocka_unit_test(every_text_reports_its_missing_characters),
        cmocka_unit_test(a_text_scrolls_on_when_its_number_or_bar_changes),
        cmocka_unit_test(a_notification_lasts_for_the_text_beside_its_number),
        cmocka_unit_test(each_widget_alone_is_content),
        cmocka_unit_test(every_mix_can_be_drawn_on_a_surface_of_any_size),
        cmocka_unit_test(a_label_gives_way_rather_than_cost_its_number_a_digit),
        cmocka_unit_test(terminal_colours_are_not_drawn),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
