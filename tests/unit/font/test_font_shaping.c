/* What is drawn for text that has no glyph of its own, and what is reported as missing. */
#include "tests/unit/font/specimen.h"

#define BOX "\uFFFD"

/* In every font. `listed` is the missing clusters, parted by spaces. */
static void assert_drawn_as(const char *text, const char *plain, const char *listed)
{
    for (const char *const *font = font_names; *font; font++) {
        struct missing missing = {0};
        AUTO(bitmap_free) struct bitmap *drawn = specimen_draw(*font, text, &missing);
        AUTO(bitmap_free) struct bitmap *expected = specimen_draw(*font, plain, NULL);
        if (!bitmap_equal(drawn, expected))
            fail_msg("%s does not draw \"%s\" as \"%s\"", *font, text, plain);

        AUTO_FREE char *list = xstrdup("");
        for (size_t i = 0; i < missing.count; i++) {
            AUTO_FREE char *before = list;
            list = xasprintf("%s%s%s", before, i ? " " : "", missing.clusters[i]);
        }
        assert_string_equal(list, listed);
        missing_clear(&missing);
    }
}

static void everyday_text_has_real_glyphs(UNUSED void **state)
{
    static const char *const rows[][2] = {
        {"19°C", "19 C"},    {"Tür offen", "Tur offen"}, {"7 €", "7 " BOX},
        {"12 µg", "12 ug"},  {"↘ 3", BOX " 3"},          {"Łódź", "Lodz"},
        {"Привет", BOX BOX}, {"“a”", BOX "a" BOX},       {"10⁴", "104"},
    };
    for (const char *const *font = font_names; *font; font++) {
        for (size_t i = 0; i < COUNT_OF(rows); i++) {
            struct missing missing = {0};
            AUTO(bitmap_free) struct bitmap *real = specimen_draw(*font, rows[i][0], &missing);
            AUTO(bitmap_free) struct bitmap *poor = specimen_draw(*font, rows[i][1], NULL);
            assert_int_equal(missing.count, 0);
            assert_false(bitmap_equal(real, poor));
        }
    }
}

static void combining_accents_are_composed(UNUSED void **state)
{
    assert_drawn_as("Cafe\u0301", "Café", "");
    assert_drawn_as("и\u0306 u\u0308", "й ü", "");
    assert_drawn_as("5 k\u2126 \u212B", "5 kΩ Å", "");
}

static void every_kind_of_space_is_a_space(UNUSED void **state)
{
    assert_drawn_as("a\tb", "a b", "");
    assert_drawn_as("a\u00A0b\u202Fc\u2009d\u3000e\u1680f\u2028g", "a b c d e f g", "");
}

static void invisible_characters_draw_nothing(UNUSED void **state)
{
    assert_drawn_as("a\x01\x1B\x7F\xC2\x85z", "az", "");
    assert_drawn_as("\uFEFFa\u200Bb\u200Dc\u00ADd\u200Ee\u2060", "abcde", "");
    assert_drawn_as("\uFE0F\u200D", "", "");
    assert_drawn_as("↘\uFE0F", "↘", "");
}

static void the_size_ends_the_text_and_a_nul_does_not(UNUSED void **state)
{
    struct font *font = fonts_find(all_fonts, "normal");
    AUTO(glyph_run_free) struct glyph_run *cut = glyph_run_new(font, "abc", 2, NULL);
    AUTO(glyph_run_free) struct glyph_run *holed = glyph_run_new(font, "a\0bc", 3, NULL);
    assert_int_equal(glyph_run_width_px(cut), specimen_width_px("normal", "ab"));
    assert_int_equal(glyph_run_width_px(holed), specimen_width_px("normal", "ab"));
}

static void compatibility_forms_and_lookalikes_lose_nothing(UNUSED void **state)
{
    assert_drawn_as("ﬁx 21℃ Ａ Ⅻ", "fix 21°C A XII", "");
    assert_drawn_as("ǆ ㎡", "dž m2", "");
    assert_drawn_as("−5 a‑b 5′ 6″ ‟", "-5 a-b 5' 6'' \"", "");
    assert_drawn_as("➖\uFE0F ⇒ ♡ GROẞ", "- → ♥ GROSS", "");
    assert_drawn_as("\uFDFA", BOX, "\uFDFA");
}

static void a_fraction_keeps_clear_of_the_number_before(UNUSED void **state)
{
    assert_drawn_as("1⅓ ⅔", "1 1/3 2/3", "");
    assert_drawn_as("1２3", "123", "");
}

static void a_letter_sheds_accents_until_it_has_a_glyph(UNUSED void **state)
{
    assert_drawn_as("ḁ ǟ ǘ", "a ä ü", "ḁ ǟ ǘ");
    assert_drawn_as("q\u0301 й\u0301", "q й", "q\u0301 й\u0301");
    assert_drawn_as("1\uFE0F\u20E3", "1", "1\uFE0F\u20E3");
}

static void a_struck_out_sign_never_becomes_its_opposite(UNUSED void **state)
{
    assert_drawn_as("≮ ↛", BOX " " BOX, "≮ ↛");
    assert_drawn_as("+\u0338", BOX, "+\u0338");
}

static void a_cluster_gets_one_placeholder(UNUSED void **state)
{
    static const char *const clusters[] = {
        "中", "🦩", "🤌🏽", "🧙\u200D♂\uFE0F", "🇩🇪", "\u0301", "한", "\U0010FFFF",
    };
    for (size_t i = 0; i < COUNT_OF(clusters); i++)
        assert_drawn_as(clusters[i], BOX, clusters[i]);
    assert_drawn_as("a🇩🇪🇫🇷🇩🇪b", "a" BOX BOX BOX "b", "🇩🇪 🇫🇷");
}

static void a_text_may_take_more_glyphs_than_it_has_bytes(UNUSED void **state)
{
    assert_drawn_as("ⅧⅧⅧ", "VIIIVIIIVIII", "");
}

static void a_pile_of_accents_is_one_letter_and_is_listed_in_brief(UNUSED void **state)
{
    char text[4096] = "q";
    char *end = text + 1;
    for (int i = 0; i < 2000; i++)
        end = stpcpy(end, "\u0301");
    *end = '!';
    AUTO_FREE char *listed = xmemdup(text, 1 + 31 * strlen("\u0301"));
    assert_drawn_as(text, "q!", listed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(everyday_text_has_real_glyphs),
        cmocka_unit_test(combining_accents_are_composed),
        cmocka_unit_test(every_kind_of_space_is_a_space),
        cmocka_unit_test(invisible_characters_draw_nothing),
        cmocka_unit_test(the_size_ends_the_text_and_a_nul_does_not),
        cmocka_unit_test(compatibility_forms_and_lookalikes_lose_nothing),
        cmocka_unit_test(a_fraction_keeps_clear_of_the_number_before),
        cmocka_unit_test(a_letter_sheds_accents_until_it_has_a_glyph),
        cmocka_unit_test(a_struck_out_sign_never_becomes_its_opposite),
        cmocka_unit_test(a_cluster_gets_one_placeholder),
        cmocka_unit_test(a_text_may_take_more_glyphs_than_it_has_bytes),
        cmocka_unit_test(a_pile_of_accents_is_one_letter_and_is_listed_in_brief),
    };
    return cmocka_run_group_tests(tests, specimen_open, specimen_close);
}
