/* Right-to-left text, and letters that need more than one code point's glyph. */
#include "tests/unit/font/specimen.h"

/* Between these two, characters stand from left to right exactly as they are written. */
#define AS_WRITTEN(text) "\xE2\x80\xAD" text "\xE2\x80\xAC"
#define ALEF "\u05D0"
#define BET "\u05D1"
#define GIMEL "\u05D2"

/* In the fonts from `first_font` on, and with nothing reported as missing. */
static void assert_drawn_as(int first_font, const char *text, const char *plain)
{
    for (const char *const *font = font_names + first_font; *font; font++) {
        struct missing missing = {0};
        AUTO(bitmap_free) struct bitmap *drawn = specimen_draw(*font, text, &missing);
        AUTO(bitmap_free) struct bitmap *expected = specimen_draw(*font, plain, NULL);
        if (!bitmap_equal(drawn, expected) || missing.count)
            fail_msg("%s does not draw \"%s\" as \"%s\"", *font, text, plain);
    }
}

/* The reference is drawn glyph by glyph, so it owes nothing to the ordering under test. */
static void assert_order(const char *text, const char *const *glyphs)
{
    AUTO(bitmap_free) struct bitmap *drawn = specimen_draw("normal", text, NULL);
    AUTO(bitmap_free) struct bitmap *expected = bitmap_new(drawn->width, drawn->height);
    int x = 0;
    for (; *glyphs; glyphs++) {
        AUTO(bitmap_free) struct bitmap *glyph = specimen_draw("normal", *glyphs, NULL);
        bitmap_blit(expected, glyph, x, 0);
        x += glyph->width + 1;
    }
    assert_int_equal(x - 1, drawn->width);
    AUTO_FREE char *art = bitmap_to_art(drawn), *expected_art = bitmap_to_art(expected);
    assert_string_equal(art, expected_art);
}
#define ASSERT_ORDER(text, ...) assert_order(text, (const char *[]){__VA_ARGS__, NULL})

static void hebrew_runs_leftwards_and_numbers_and_latin_rightwards(UNUSED void **state)
{
    ASSERT_ORDER(ALEF BET GIMEL, GIMEL, BET, ALEF);
    ASSERT_ORDER(ALEF BET " 21.5°", "21.5° ", BET, ALEF);
    ASSERT_ORDER(ALEF BET " -5", "-5 ", BET, ALEF);
    ASSERT_ORDER(ALEF " 10:26 " BET, BET, " 10:26 ", ALEF);
    ASSERT_ORDER(ALEF " Wi-Fi " BET "!", "!", BET, " Wi-Fi ", ALEF);
    ASSERT_ORDER("To " ALEF BET " now!", "To ", BET, ALEF, " now!");
}

static void brackets_enclose_what_they_enclosed(UNUSED void **state)
{
    ASSERT_ORDER(ALEF " (" BET GIMEL ")", "(", GIMEL, BET, ") ", ALEF);
    ASSERT_ORDER(ALEF " Tea [2]", "Tea [2] ", ALEF);
}

static bool is_right_to_left(const char *text)
{
    AUTO(glyph_run_free) struct glyph_run *run = specimen_shape("normal", text, NULL);
    return glyph_run_is_right_to_left(run);
}

static void the_first_letter_or_a_mark_gives_the_direction(UNUSED void **state)
{
    assert_true(is_right_to_left("21° " ALEF " abc"));
    assert_false(is_right_to_left("21° abc " ALEF));
    assert_true(is_right_to_left("\u200Fabc " ALEF));
    assert_false(is_right_to_left("\u200E" ALEF " abc"));
}

static void arabic_letters_take_their_joined_forms(UNUSED void **state)
{
    /* Marhaba: initial meem, final reh, initial hah, medial beh and final alef. */
    assert_drawn_as(1, "\u0645\u0631\u062D\u0628\u0627",
                    AS_WRITTEN("\uFE8E\uFE92\uFEA3\uFEAE\uFEE3"));
    /* Lam and alef make one glyph. */
    assert_drawn_as(1, "\u0644\u0627", "\uFEFB");
    /* A non-joiner keeps two letters apart. */
    assert_drawn_as(1, "\u0628\u200C\u0628", AS_WRITTEN("\uFE8F\u200C\uFE8F"));
}

static void joined_arabic_letters_touch(UNUSED void **state)
{
    for (const char *const *font = font_names + 1; *font; font++) {
        AUTO(bitmap_free) struct bitmap *word = specimen_draw(*font, "\u0628\u064A\u062A", NULL);
        for (int x = 0; x < word->width; x++) {
            int lit = 0;
            for (int y = 0; y < word->height; y++)
                lit += bitmap_get(word, x, y);
            if (!lit)
                fail_msg("column %d of a joined word is dark in %s", x, *font);
        }
    }
}

static void vietnamese_keeps_at_least_the_accent_that_makes_the_letter(UNUSED void **state)
{
    for (const char *const *font = font_names; *font; font++) {
        AUTO(bitmap_free) struct bitmap *drawn = specimen_draw(*font, "ệ", NULL);
        AUTO(bitmap_free) struct bitmap *bare = specimen_draw(*font, "e", NULL);
        AUTO(bitmap_free) struct bitmap *dotted = specimen_draw(*font, "ẹ", NULL);
        assert_false(bitmap_equal(drawn, bare) || bitmap_equal(drawn, dotted));
    }
    assert_drawn_as(2, "Nhie\u0323\u0302t đo\u0302\u0323", "Nhiệt độ");
}

static void a_half_width_kana_and_its_mark_make_one_letter(UNUSED void **state)
{
    struct font_file misaki = {(char *)"/usr/share/fonts/truetype/misaki/misaki_gothic.ttf", 8,
                               true};
    assert_true(fonts_load(all_fonts, "misaki", &misaki, &(struct error){0}));
    assert_drawn_as(2, "ｶﾞﾊﾟ", "ガパ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hebrew_runs_leftwards_and_numbers_and_latin_rightwards),
        cmocka_unit_test(brackets_enclose_what_they_enclosed),
        cmocka_unit_test(the_first_letter_or_a_mark_gives_the_direction),
        cmocka_unit_test(arabic_letters_take_their_joined_forms),
        cmocka_unit_test(joined_arabic_letters_touch),
        cmocka_unit_test(vietnamese_keeps_at_least_the_accent_that_makes_the_letter),
        cmocka_unit_test(a_half_width_kana_and_its_mark_make_one_letter),
    };
    return cmocka_run_group_tests(tests, specimen_open, specimen_close);
}
