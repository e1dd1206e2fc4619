/* How text looks, and how it is clipped. */
#include <limits.h>

#include "tests/unit/font/specimen.h"

static void assert_art(const char *font, const char *text, const char *expected)
{
    AUTO(bitmap_free) struct bitmap *bitmap = specimen_draw(font, text, NULL);
    AUTO_FREE char *art = bitmap_to_art(bitmap);
    if (strcmp(art, expected) != 0)
        fail_msg("%s draws \"%s\" as\n%s", font, text, art);
}

static void every_font_shows_a_clock_and_a_temperature(UNUSED void **state)
{
    assert_art("tiny", "12:34 21.5°C",
               ".#..###...###.#.#...###..#....###.##..##\n"
               "##....#.#...#.#.#.....#.##....#...##.#..\n"
               ".#..###....##.###...###..#....###....#..\n"
               ".#..#...#...#...#...#....#......#....#..\n"
               "###.###...###...#...###.###.#.###.....##\n");
    assert_art("small", "12:34 12 µg",
               ".#..###...###.#.#....#..###..........\n"
               "##....#.#...#.#.#...##....#...#.#..##\n"
               ".#..###....##.###....#..###...#.#.#.#\n"
               ".#..#...#...#...#....#..#.....#.#..##\n"
               "###.###...###...#...###.###...###...#\n"
               "..............................#...##.\n");
    assert_art("normal", "12:34 21.5°C",
               "..#...##....###..#..#....##....#....####..#...###.\n"
               ".##..#..#......#.#..#...#..#..##....#....#.#.#...#\n"
               "#.#.....#.#....#.#..#......#.#.#....###...#..#....\n"
               "..#....#.....##..####.....#....#.......#.....#....\n"
               "..#...#........#....#....#.....#.......#.....#....\n"
               "..#..#....#....#....#...#......#....#..#.....#...#\n"
               "..#..####...###.....#...####...#..#..##.......###.\n"
               "..................................................\n");
    assert_art("large", "12:34",
               "..........................................\n"
               "...##.......####........########........#.\n"
               "..###......##..##.............##.......##.\n"
               ".####.....##....##...........##.......###.\n"
               "##.##.....##....##..##......##.......####.\n"
               "...##...........##..##.....##.......##.##.\n"
               "...##...........##........####.....##..##.\n"
               "...##..........##............##...##...##.\n"
               "...##........###..............##..##...##.\n"
               "...##.......##......##........##..########\n"
               "...##......##.......##........##.......##.\n"
               "...##.....##............##....##.......##.\n"
               "...##.....##.............##..##........##.\n"
               "########..########........####.........##.\n"
               "..........................................\n"
               "..........................................\n");
}

static void similar_characters_are_told_apart(UNUSED void **state)
{
    assert_art("normal", "HMW NAR 0O 1lI 5S",
               "#...#.#...#.#...#...#...#...#...####.....##...###......#..#..###...####..###.\n"
               "#...#.##.##.#...#...#...#..#.#..#...#...#..#.#...#....##..#...#....#....#...#\n"
               "#...#.#.#.#.#...#...##..#.#...#.#...#...#..#.#...#...#.#..#...#....###..#....\n"
               "#####.#.#.#.#.#.#...#.#.#.#...#.####....#..#.#...#.....#..#...#.......#..###.\n"
               "#...#.#...#.#.#.#...#..##.#####.#.#.....#..#.#...#.....#..#...#.......#.....#\n"
               "#...#.#...#.#.#.#...#...#.#...#.#..#....#..#.#...#.....#..#...#....#..#.#...#\n"
               "#...#.#...#..#.#....#...#.#...#.#...#....##...###......#...#.###....##...###.\n"
               ".............................................................................\n");
}

static void accents_scripts_and_signs_fit_eight_rows(UNUSED void **state)
{
    assert_art("normal", "Tür Łódź Éç",
               "#####.#..#.........#.......#....#....#......#......\n"
               "..#................#......#.....#...#......#.......\n"
               "..#...#..#.#.##....#.#...##...###.####...#####..###\n"
               "..#...#..#.##......##...#..#.#..#....#...#.....#...\n"
               "..#...#..#.#......##....#..#.#..#..##....####..#...\n"
               "..#...#..#.#.......#....#..#.#..#.#......#.....#...\n"
               "..#....###.#.......####..##...###.####...#####..###\n"
               "................................................##.\n");
    assert_art("normal", "Привет ↘ 7 € \uFFFD",
               "#####......................................####.....###...#.#.#\n"
               "#...#..............................#..........#....#...........\n"
               "#...#.###..#...#.###...##..#####....#..#......#...####....#...#\n"
               "#...#.#..#.#..##.#..#.#..#...#.......#.#.....#.....#...........\n"
               "#...#.#..#.#.#.#.###..####...#........##....#.....####....#...#\n"
               "#...#.###..##..#.#..#.#......#......####....#......#...........\n"
               "#...#.#....#...#.###...###...#..............#.......###...#.#.#\n"
               "......#........................................................\n");
}

static void drawing_clips_at_every_edge_and_keeps_what_is_lit(UNUSED void **state)
{
    for (const char *const *font = font_names; *font; font++) {
        AUTO(glyph_run_free) struct glyph_run *run = specimen_shape(*font, "Ég W", NULL);
        AUTO(bitmap_free) struct bitmap *whole = specimen_draw(*font, "Ég W", NULL);
        for (int y = -whole->height - 1; y < 8; y++) {
            for (int x = -whole->width - 1; x < 12; x++) {
                AUTO(bitmap_free) struct bitmap *drawn = bitmap_new(10, 6);
                AUTO(bitmap_free) struct bitmap *expected = bitmap_new(10, 6);
                bitmap_set(drawn, 3, 3, 1);
                bitmap_set(expected, 3, 3, 1);
                glyph_run_draw(run, drawn, x, y);
                bitmap_blit(expected, whole, x, y);
                assert_true(bitmap_equal(drawn, expected));
            }
        }
    }
}

static void empty_or_distant_text_draws_nothing(UNUSED void **state)
{
    AUTO(glyph_run_free) struct glyph_run *empty = specimen_shape("normal", "", NULL);
    AUTO(glyph_run_free) struct glyph_run *word = specimen_shape("normal", "Far", NULL);
    AUTO(bitmap_free) struct bitmap *drawn = bitmap_new(8, 8);
    AUTO(bitmap_free) struct bitmap *dark = bitmap_new(8, 8);
    glyph_run_draw(empty, drawn, 1, 0);
    glyph_run_draw(word, drawn, INT_MIN, 0);
    glyph_run_draw(word, drawn, INT_MAX, 0);
    glyph_run_draw(word, drawn, 0, INT_MIN);
    glyph_run_draw(word, drawn, 0, INT_MAX);
    assert_int_equal(glyph_run_width_px(empty), 0);
    assert_true(bitmap_equal(drawn, dark));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_font_shows_a_clock_and_a_temperature),
        cmocka_unit_test(similar_characters_are_told_apart),
        cmocka_unit_test(accents_scripts_and_signs_fit_eight_rows),
        cmocka_unit_test(drawing_clips_at_every_edge_and_keeps_what_is_lit),
        cmocka_unit_test(empty_or_distant_text_draws_nothing),
    };
    return cmocka_run_group_tests(tests, specimen_open, specimen_close);
}
