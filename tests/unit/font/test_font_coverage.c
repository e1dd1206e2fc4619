/* Which fonts there are, which characters they hold, and whether those can be told apart. */
#include <limits.h>
#include <uchar.h>
#include <utf8proc.h>

#include "daemon/font/builtin.h"
#include "daemon/font/glyph.h"
#include "tests/unit/font/specimen.h"

struct span {
    char32_t first, last;
};

static const struct span latin[] = {{'!', '~'}, {U'¡', U'¬'}, {U'®', U'ſ'}, {U'Ș', U'ț'}, {0}};
static const struct span greek[] = {{'0', '9'},   {U'Ά', U'Ά'}, {U'Έ', U'Ί'}, {U'Ό', U'Ό'},
                                    {U'Ύ', U'Ρ'}, {U'Σ', U'ώ'}, {0}};
static const struct span cyrillic[] = {{'0', '9'}, {U'Ѐ', U'џ'}, {U'Ґ', U'ґ'}, {0}};
static const struct span hebrew[] = {{0x05D0, 0x05EA}, {0}};
static const struct span *const scripts[] = {latin, greek, cyrillic, hebrew};
/* clang-format off */
static const char32_t signs[] = U"ƏəӘәҚқҢңӨөҮүƠơƯư€₩₪₫₱₴₹₺₽₿←↑→↓↖↗↘↙↔↕–—‘’‚“”„‹›•…‰№"
                                U"™≈≠≤≥∞✓♥★▲▼◀▶⁰⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉";
/* clang-format on */

static struct bitmap *draw_one(const char *font, char32_t codepoint)
{
    uint8_t text[5] = {0};
    utf8proc_encode_char(codepoint, text);
    return specimen_draw(font, (const char *)text, NULL);
}

static void assert_has_glyph(const char *font, char32_t codepoint)
{
    struct glyph glyph;
    if (!font_find_glyph(fonts_find(all_fonts, font), codepoint, &glyph))
        fail_msg("%s lacks U+%04X", font, codepoint);
}

static void fonts_are_listed_and_found_in_any_case(UNUSED void **state)
{
    size_t index = 0;
    for (; font_names[index]; index++)
        assert_string_equal(fonts_name(all_fonts, index), font_names[index]);
    assert_null(fonts_name(all_fonts, index));
    assert_int_equal(font_height_px(fonts_find(all_fonts, "LaRGe")), 16);
    assert_null(fonts_find(all_fonts, "larger"));
    assert_null(fonts_find(all_fonts, ""));
}

static void a_panel_gets_the_tallest_font_that_fits(UNUSED void **state)
{
    static const struct {
        int panel_px, font_px;
    } rows[] = {{1, 5}, {5, 5}, {6, 6}, {7, 6}, {8, 8}, {15, 8}, {16, 16}, {64, 16}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_int_equal(font_height_px(fonts_for_height(all_fonts, rows[i].panel_px)),
                         rows[i].font_px);
}

static void every_font_covers_its_scripts_and_signs(UNUSED void **state)
{
    for (const char *const *font = font_names; *font; font++) {
        for (size_t i = 0; i < COUNT_OF(scripts); i++)
            for (const struct span *span = scripts[i]; span->first; span++)
                for (char32_t codepoint = span->first; codepoint <= span->last; codepoint++)
                    assert_has_glyph(*font, codepoint);
        for (const char32_t *sign = signs; *sign; sign++)
            assert_has_glyph(*font, *sign);
    }
}

static void digits_and_the_figure_space_have_one_width(UNUSED void **state)
{
    for (const char *const *font = font_names; *font; font++) {
        for (char digit[] = "0"; digit[0] <= '9'; digit[0]++)
            assert_int_equal(specimen_width_px(*font, digit), specimen_width_px(*font, "\u2007"));
    }
}

static void a_blinking_colon_can_give_way_to_a_space(UNUSED void **state)
{
    for (const char *const *font = font_names; *font; font++) {
        assert_int_equal(specimen_width_px(*font, "12 34"), specimen_width_px(*font, "12:34"));
        assert_int_equal(specimen_width_px(*font, "\u2008"), specimen_width_px(*font, ":"));
    }
}

static void times_and_temperatures_fit_common_panels(UNUSED void **state)
{
    assert_in_range(specimen_width_px("normal", "12:34"), 1, 23);
    assert_in_range(specimen_width_px("normal", "-21.5°C"), 1, 32);
    assert_in_range(specimen_width_px("small", "12:34:56"), 1, 32);
    assert_in_range(specimen_width_px("large", "12:34"), 1, 48);
    assert_in_range(specimen_width_px("large", "21.5°C"), 1, 48);
}

static bool is_letter_or_digit(char32_t codepoint)
{
    const char *category = utf8proc_category_string(codepoint);
    return category[0] == 'L' || strcmp(category, "Nd") == 0;
}

static void assert_all_differ(const char *font, const struct span *spans)
{
    struct {
        char32_t codepoint;
        struct bitmap *bitmap;
    } seen[512];
    size_t count = 0;
    for (const struct span *span = spans; span->first; span++) {
        for (char32_t codepoint = span->first; codepoint <= span->last; codepoint++) {
            if (!is_letter_or_digit(codepoint))
                continue;
            seen[count].codepoint = codepoint;
            seen[count].bitmap = draw_one(font, codepoint);
            for (size_t i = 0; i < count; i++)
                if (bitmap_equal(seen[i].bitmap, seen[count].bitmap))
                    fail_msg("U+%04X and U+%04X are alike in %s", seen[i].codepoint, codepoint,
                             font);
            count++;
        }
    }
    while (count)
        bitmap_free(seen[--count].bitmap);
}

static void no_two_letters_of_a_script_are_alike_on_eight_rows(UNUSED void **state)
{
    for (size_t i = 0; i < COUNT_OF(scripts); i++)
        assert_all_differ("normal", scripts[i]);
}

static void no_two_plain_letters_are_alike_in_any_font(UNUSED void **state)
{
    for (const char *const *font = font_names; *font; font++) {
        assert_all_differ(*font, (struct span[]){{'0', 'z'}, {0}});
        assert_all_differ(
            *font, (struct span[]){{'0', '9'}, {U'Α', U'Ρ'}, {U'Σ', U'Ω'}, {U'α', U'ω'}, {0}});
        assert_all_differ(*font, (struct span[]){{'0', '9'}, {U'А', U'я'}, {0}});
    }
}

/* With anything in its middle, a zero reads as an 8 from across a room. */
static void a_zero_is_hollow_and_narrower_than_an_o(UNUSED void **state)
{
    for (const char *const *font = font_names; *font; font++) {
        AUTO(bitmap_free) struct bitmap *zero = draw_one(*font, '0');
        int crossings = 0;
        for (int y = 0; y < zero->height; y++)
            crossings += bitmap_get(zero, zero->width / 2, y);
        assert_int_equal(crossings, 2);
        assert_true(zero->width < specimen_width_px(*font, "O"));
    }
}

/* A bit for each row, the top one lowest. */
static uint32_t column_of(const struct builtin_font *font, const struct builtin_glyph *glyph, int x)
{
    int size = howmany(font->height_px, CHAR_BIT);
    uint32_t column = 0;
    for (int i = 0; i < size; i++)
        column |= (uint32_t)builtin_bits[glyph->offset + x * size + i] << (i * CHAR_BIT);
    return column;
}

static void every_glyph_has_ink_and_keeps_within_its_line(UNUSED void **state)
{
    for (size_t f = 0; f < builtin_font_count; f++) {
        const struct builtin_font *font = &builtin_fonts[f];
        for (size_t g = 0; g < font->glyph_count; g++) {
            const struct builtin_glyph *glyph = &builtin_glyphs[font->first_glyph + g];
            uint32_t rows = 0;
            for (int x = 0; x < glyph->width_px; x++)
                rows |= column_of(font, glyph, x);
            bool is_space = utf8proc_category(glyph->codepoint) == UTF8PROC_CATEGORY_ZS;
            if (rows >> font->height_px || is_space != (rows == 0))
                fail_msg("U+%04X of %s lights rows %#x", glyph->codepoint, font->name, rows);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fonts_are_listed_and_found_in_any_case),
        cmocka_unit_test(a_panel_gets_the_tallest_font_that_fits),
        cmocka_unit_test(every_font_covers_its_scripts_and_signs),
        cmocka_unit_test(digits_and_the_figure_space_have_one_width),
        cmocka_unit_test(a_blinking_colon_can_give_way_to_a_space),
        cmocka_unit_test(times_and_temperatures_fit_common_panels),
        cmocka_unit_test(no_two_letters_of_a_script_are_alike_on_eight_rows),
        cmocka_unit_test(no_two_plain_letters_are_alike_in_any_font),
        cmocka_unit_test(a_zero_is_hollow_and_narrower_than_an_o),
        cmocka_unit_test(every_glyph_has_ink_and_keeps_within_its_line),
    };
    return cmocka_run_group_tests(tests, specimen_open, specimen_close);
}
