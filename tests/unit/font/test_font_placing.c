/* Font files whose letters do not fill the line that they declare, and BDF files with a fault. */
#include "daemon/font/font.h"
#include "tests/unit/daemon/stand.h"

#define HEADER(ascent, descent)                                               \
    "STARTFONT 2.1\nFONT test\nSIZE 16 75 75\nFONTBOUNDINGBOX 4 16 0 -4\n"    \
    "STARTPROPERTIES 4\nFONT_ASCENT " #ascent "\nFONT_DESCENT " #descent "\n" \
    "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS 1\n"
#define GLYPH_START "STARTCHAR E\nENCODING 69\nSWIDTH 250 0\nDWIDTH 4 0\n"
#define ROWS "E0\n80\nC0\n80\nE0\nENDCHAR\n"
#define GLYPH(raise) GLYPH_START "BBX 3 5 0 " #raise "\nBITMAP\n" ROWS
#define END "ENDFONT\n"

static void assert_whole(const char *bdf, int rows)
{
    scratch_write("own.bdf", bdf, strlen(bdf));
    AUTO_FREE char *yaml = xasprintf("fonts: {own: own.bdf}\n"
                                     "boards: {b: {chip: tm1640, width: 3, height: %d}}\n"
                                     "chains: {p: {chip: tm1640, board: b, gpio: sim, modules: 1}}",
                                     rows);
    AUTO(stand_free) struct stand *stand = stand_new(yaml);
    stand_send(stand, "p", "show", "{\"text\": \"E\", \"font\": \"own\"}");
    AUTO_FREE char *art = stand_art(stand, "p");
    assert_contains(art, "###\n#..\n##.\n#..\n###\n");
}

static void letters_show_whole_wherever_they_lie_in_their_line(UNUSED void **state)
{
    static const char *const files[] = {
        HEADER(16, 0) GLYPH(0) END, HEADER(12, 4) GLYPH(7) END, HEADER(12, 4) GLYPH(-4) END,
        HEADER(3, 1) GLYPH(0) END,  HEADER(6, 1) GLYPH(9) END,  HEADER(7, 0) GLYPH(0) END,
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        for (int rows = 5; rows <= 8; rows++)
            assert_whole(files[i], rows);
}

static void a_refused_bdf_is_reported_with_its_fault(UNUSED void **state)
{
    static const char *const cases[][2] = {
        {HEADER(5, 0) GLYPH_START "BITMAP\n" ROWS END, "lacks BBX before line 16"},
        {HEADER(5, 0) GLYPH_START "BBX 3 5 0 0\n" ROWS END, "lacks BITMAP before line 17"},
        {HEADER(5, 0) GLYPH_START "BBX 3 5 0 0\nBITMAP\nE0\n", "ends on line 18, before ENDFONT"},
        {"STARTFONT 2.1\nFONT test\nFONTBOUNDINGBOX 4 16 0 -4\nCHARS 1\n" GLYPH(0) END,
         "lacks SIZE before line 3"},
        {"STARTFONT 2.1\nFONT\nSIZE 16 75 75\nFONTBOUNDINGBOX 4 16 0 -4\nCHARS 1\n" GLYPH(0) END,
         "has no value after FONT on line 2"},
        {HEADER(5, 0) "METRICSSET 0\n" GLYPH(0) END, "has METRICSSET on line 12"},
        {"A shopping list\n", "is no font"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO(fonts_free) struct fonts *fonts = fonts_new();
        const char *path = scratch_write("bad.bdf", cases[i][0], strlen(cases[i][0]));
        struct error err;
        assert_false(fonts_load(fonts, "bad", &(struct font_file){(char *)path}, &err));
        assert_contains(err.text, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(letters_show_whole_wherever_they_lie_in_their_line),
        cmocka_unit_test(a_refused_bdf_is_reported_with_its_fault),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
