/* Users' fonts and fallbacks: a small BDF of our own, and the files that Debian ships. */
#include <utf8proc.h>

#include "daemon/util/buffer.h"
#include "tests/unit/font/specimen.h"

#define X11(name) "/usr/share/fonts/X11/misc/" name ".pcf.gz"
#define DEJAVU "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
#define MISAKI "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf"
#define TERMINUS "/usr/share/fonts/opentype/terminus/terminus-normal.otb"

static void load(const char *name, const char *path, int size_px, bool fallback)
{
    struct error err;
    if (!fonts_load(all_fonts, name, &(struct font_file){(char *)path, size_px, fallback}, &err))
        fail_msg("%s", err.text);
}

static void assert_art(const char *font, const char *text, const char *expected)
{
    AUTO(bitmap_free) struct bitmap *drawn = specimen_draw(font, text, NULL);
    AUTO_FREE char *art = bitmap_to_art(drawn);
    assert_string_equal(art, expected);
}

static void assert_alike(const char *font, const char *text, const char *other_font,
                         const char *other_text)
{
    AUTO(bitmap_free) struct bitmap *other = specimen_draw(other_font, other_text, NULL);
    AUTO_FREE char *art = bitmap_to_art(other);
    assert_art(font, text, art);
}

static size_t count_missing(const char *font, const char *text)
{
    struct missing missing = {0};
    glyph_run_free(specimen_shape(font, text, &missing));
    size_t count = missing.count;
    missing_clear(&missing);
    return count;
}

static void a_bdf_is_drawn_as_written_with_even_digits(UNUSED void **state)
{
    load("own", SAMPLE_BDF, 0, false);
    assert_art("own", "Aj1:0",
               ".#......#......###\n"
               "#.#..#..#...#..#.#\n"
               "###..#..#......#.#\n"
               "#.#..#..#...#..###\n"
               ".....#............\n"
               "....#.............\n");
}

static void what_is_blank_or_absent_comes_from_a_built_in_font(UNUSED void **state)
{
    load("own", SAMPLE_BDF, 0, false);
    assert_alike("own", "BZ🦩", "small", "BZ🦩");
    assert_int_equal(count_missing("own", "BZ🦩"), 1);
}

static void a_clock_keeps_its_width_in_every_font(UNUSED void **state)
{
    load("own", SAMPLE_BDF, 0, false);
    load("outline", DEJAVU, 23, false);
    load("strike", TERMINUS, 14, false);
    load("kanji", X11("jiskan16"), 0, false);
    const char *font;
    for (size_t i = 0; (font = fonts_name(all_fonts, i)); i++) {
        assert_int_equal(specimen_width_px(font, "11:11"), specimen_width_px(font, "00:00"));
        assert_int_equal(specimen_width_px(font, "11 11"), specimen_width_px(font, "00:00"));
    }
}

static void a_fallback_sits_on_the_baseline_of_lines_that_it_fits(UNUSED void **state)
{
    load("own", SAMPLE_BDF, 0, true);
    assert_art("normal", "十I",
               "....###\n"
               ".....#.\n"
               ".....#.\n"
               ".....#.\n"
               ".#...#.\n"
               "###..#.\n"
               ".#..###\n"
               ".......\n");
    assert_int_equal(count_missing("small", "十"), 0);
    assert_int_equal(count_missing("tiny", "十"), 1);
}

static void only_a_fallback_lends_its_glyphs(UNUSED void **state)
{
    load("own", SAMPLE_BDF, 0, false);
    assert_int_equal(count_missing("normal", "十"), 1);
}

static void the_tallest_fallback_that_fits_serves(UNUSED void **state)
{
    load("misaki", MISAKI, 8, true);
    load("unifont", X11("unifont"), 0, true);
    assert_alike("large", "日本", "unifont", "日本");
    assert_int_equal(specimen_width_px("normal", "日本"), 15);
    assert_int_equal(count_missing("normal", "日本"), 0);
}

static void a_fallback_comes_before_the_base_letter_but_draws_no_spaces(UNUSED void **state)
{
    assert_int_equal(count_missing("large", "ḁ"), 1);
    load("unifont", X11("unifont"), 0, true);
    assert_int_equal(count_missing("large", "ḁ"), 0);
    assert_alike("large", "a\tb\u2028c\u3000d\u00A0e", "large", "a b c d e");
}

static void other_character_sets_are_converted(UNUSED void **state)
{
    load("unicode", X11("6x13"), 0, false);
    load("koi8", X11("6x13-KOI8-R"), 0, false);
    load("latin2", X11("6x13-ISO8859-2"), 0, false);
    assert_alike("koi8", "Привет", "unicode", "Привет");
    assert_alike("latin2", "Łódź", "unicode", "Łódź");

    load("jis", X11("k14"), 0, false);
    load("gb", X11("gb16st"), 0, false);
    load("ksc", X11("hanglg16"), 0, false);
    assert_int_equal(count_missing("jis", "日本한"), 1);
    assert_int_equal(count_missing("gb", "门한"), 1);
    assert_int_equal(count_missing("ksc", "门한글"), 1);
}

static void a_run_outlasts_the_cache(UNUSED void **state)
{
    load("unifont", X11("unifont"), 0, true);
    AUTO(glyph_run_free) struct glyph_run *run = specimen_shape("large", "日本", NULL);
    AUTO(bitmap_free) struct bitmap *before = specimen_draw("large", "日本", NULL);

    AUTO(buffer_clear) struct buffer many = {0};
    for (int i = 0; i < 4096; i++) {
        uint8_t bytes[4];
        buffer_append(&many, bytes, utf8proc_encode_char(U'一' + i, bytes));
    }
    assert_int_equal(count_missing("large", many.bytes), 0);

    AUTO(bitmap_free) struct bitmap *after = bitmap_new(before->width, before->height);
    glyph_run_draw(run, after, 0, 0);
    assert_true(bitmap_equal(before, after));
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, specimen_open, specimen_close)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_bdf_is_drawn_as_written_with_even_digits),
        TEST(what_is_blank_or_absent_comes_from_a_built_in_font),
        TEST(a_clock_keeps_its_width_in_every_font),
        TEST(a_fallback_sits_on_the_baseline_of_lines_that_it_fits),
        TEST(only_a_fallback_lends_its_glyphs),
        TEST(the_tallest_fallback_that_fits_serves),
        TEST(a_fallback_comes_before_the_base_letter_but_draws_no_spaces),
        TEST(other_character_sets_are_converted),
        TEST(a_run_outlasts_the_cache),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
