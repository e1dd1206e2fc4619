/* Text art, PBM, PGM and PPM, and the formats that are refused. */
#include "tests/unit/render/support.h"

static const char shape[] = "#..\n"
                            ".##\n";

static void art_is_read_however_it_was_saved(void **state UNUSED)
{
    assert_decodes(BYTES("#..\n.##"), shape);
    assert_decodes(BYTES("#..\r\n.##\r\n"), shape);
    assert_decodes(BYTES("#..\r.##\r"), shape);
    assert_decodes(BYTES("\xef\xbb\xbf#..\n.##\n"), shape);
    assert_decodes(BYTES("\n  \n    #..  \n\t.##\xc2\xa0\n\n \n"), shape);
    assert_decodes(BYTES("\xff\xfe#\0.\0.\0\r\0\n\0.\0#\0#\0"), shape);
    assert_decodes(BYTES("\xfe\xff\0#\0.\0.\0\n\0.\0#\0#"), shape);
    assert_decodes(BYTES("#\0.\0.\0\n\0.\0#\0#\0"), shape);
    assert_decodes(BYTES("\0#\0.\0.\0\n\0.\0#\0#"), shape);
}

static void short_rows_of_art_end_dark(void **state UNUSED)
{
    assert_decodes(BYTES("#\n.##\n\n##"), "#..\n.##\n...\n##.\n");
}

static void art_may_be_all_lit_or_all_dark(void **state UNUSED)
{
    assert_decodes(BYTES("#"), "#\n");
    assert_decodes(BYTES("..\n.."), "..\n..\n");
}

static void art_that_lost_its_line_ends_is_folded_to_the_room(void **state UNUSED)
{
    AUTO(bitmap_free) struct bitmap *bitmap = decode_for(BYTES("#...##"), 3, 2);
    assert_art(bitmap, shape);
}

static void a_stray_character_in_art_is_named_with_its_place(void **state UNUSED)
{
    assert_refused(BYTES("#..\r\n.y#"), ERROR_INVALID, "row 2, column 2: \"y\"");
    assert_refused(BYTES("\n  #▀"), ERROR_INVALID, "row 2, column 4: \"▀\"");
    assert_refused(BYTES("#.  #"), ERROR_INVALID, "row 1, column 3: \" \"");
    assert_refused(BYTES("\xff\xfe#\0\x80\x25"), ERROR_INVALID, "row 1, column 2: \"▀\"");
    assert_refused(BYTES("\xff\xfe#\0\x3d\xd8"), ERROR_INVALID, "column 2: U+D83D");
    assert_refused(BYTES("\xff\xfe#\0#"), ERROR_INVALID, "column 2: a byte that is not text");
    assert_refused(BYTES("##\0#"), ERROR_INVALID, "row 1, column 3: U+0000");
    assert_refused(BYTES("\x80\x81"), ERROR_INVALID, "send a PNG, GIF, JPEG, BMP");
}

static void an_empty_picture_is_refused(void **state UNUSED)
{
    assert_refused(BYTES(""), ERROR_INVALID, "empty");
    assert_refused(BYTES(" \r\n\n"), ERROR_INVALID, "empty");
    assert_refused(BYTES("P1 0 0\n"), ERROR_INVALID, "empty");
}

static void a_side_past_the_limit_is_too_large(void **state UNUSED)
{
    char row[PICTURE_SIDE_MAX_PX + 1];
    memset(row, '#', sizeof row);
    assert_refused(row, sizeof row, ERROR_TOO_LARGE, "2049x1");
    assert_refused(BYTES("P4 8 2049\n"), ERROR_TOO_LARGE, "8x2049");
    assert_refused(BYTES("P5 18446744073709551617 1 255\n"), ERROR_TOO_LARGE, "at most 2048");
}

static void one_is_lit_in_pbm(void **state UNUSED)
{
    assert_decodes(BYTES("P1\n3 2\n1 0 0\n0 1 1\n"), shape);
    assert_decodes(BYTES("P1\r\n# a comment\r\n3#another\n2\r\n100011"), shape);
    assert_decodes(BYTES("P4\n3 2\n\x9f\x7f"), shape);
    assert_decodes(BYTES("P4 9 1\n\x20\x80"), "..#.....#\n");
}

static void a_raw_header_may_end_in_crlf_or_be_followed_by_a_pixel_that_is_lf(void **state UNUSED)
{
    assert_decodes(BYTES("P4\r\n3 2\r\n\x80\x60"), shape);
    assert_decodes(BYTES("P4\r8 1\r\n"), "....#.#.\n");
}

static void bright_is_lit_in_pgm(void **state UNUSED)
{
    assert_decodes(BYTES("P2 3 2 15  15 0 7  3 8 12"), shape);
    assert_decodes(BYTES("P5 3 2 255\n\xff\0\x7f\x20\x80\xc0"), shape);
    assert_decodes(BYTES("P5 3 1 65535\n\xff\0\0\xff\xc0\0"), "#.#\n");
}

static void damaged_pbm_and_pgm_are_refused_with_the_cause(void **state UNUSED)
{
    assert_refused(BYTES("P1 2 1 1 2"), ERROR_INVALID, "PBM is damaged (a pixel is above");
    assert_refused(BYTES("P1 2 1 1 x"), ERROR_INVALID, "a number is missing");
    assert_refused(BYTES("P4 -8 1\n\xff"), ERROR_INVALID, "a number is missing");
    assert_refused(BYTES("P4 8 1\xff\xff"), ERROR_INVALID, "its header has no end");
    assert_refused(BYTES("P2 1 1 0 0"), ERROR_INVALID, "PGM is damaged (its greatest value");
    assert_refused(BYTES("P2 1 1 65536 0"), ERROR_INVALID, "its greatest value");
}

static void netpbm_files_cut_anywhere_are_refused(void **state UNUSED)
{
    static const char *const files[] = {"P1 2 2 1 0 0 1",     "P2 2 1 9 9 0",   "P4 9 2\nabcd",
                                        "P5 2 1 65535\nabcd", "P3 1 1 9 9 0 1", "P6 1 1 255\nabc"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        for (size_t size = strlen("P1"); size < strlen(files[i]); size++)
            assert_refused(files[i], size, ERROR_INVALID, "cut short");
}

static void a_written_pbm_reads_back_the_same(void **state UNUSED)
{
    static const char art[] = "#.......##\n"
                              ".#.......#\n";
    static const char expected[] = "P4\n10 2\n\x80\xc0\x40\x40";
    AUTO(bitmap_free) struct bitmap *bitmap = bitmap_from_art(art);
    AUTO(buffer_clear) struct buffer file = {0};
    picture_write_pbm(bitmap, &file);
    assert_string_equal(file.bytes, expected);
    assert_decodes(file.bytes, file.size, art);
}

static void other_formats_are_refused_by_name(void **state UNUSED)
{
    assert_refused(BYTES("\xff\xfe\0\0#\0\0\0"), ERROR_INVALID,
                   "this is text in UTF-32, which is not");
    assert_refused(BYTES("R0lGODlh"), ERROR_INVALID, "base64");
    assert_refused(BYTES("RIFF\x24\0\0\0WEBPVP8 "), ERROR_INVALID, "WebP");
    assert_refused(BYTES("<svg viewBox='0 0 8 8'/>"), ERROR_INVALID, "SVG");
    assert_refused(BYTES("<?xml version='1.0'?><svg/>"), ERROR_INVALID, "SVG");
    assert_refused(BYTES("II*\0\x08"), ERROR_INVALID, "TIFF");
    assert_refused(BYTES("MM\0*\0"), ERROR_INVALID, "TIFF");
    assert_refused(BYTES("\0\0\0\030ftypheic"), ERROR_INVALID, "HEIC");
    assert_refused(BYTES("\0\0\0\030ftypavif"), ERROR_INVALID, "AVIF");
}

static void art_has_other_spellings(UNUSED void **state)
{
    static const char *const spellings[] = {
        "100\n011",   "1 0 0\n0 1 1", "1,0,0\n0,1,1", "X..\n.xx", "X\n XX",       "#  \n ##",
        "█  \n ██\n", "█░░\n░██",     "*--\n-**",     "●○○\n○●●", "# . .\n. # #",
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        assert_decodes(spellings[i], strlen(spellings[i]), shape);
}

static void rows_that_are_only_indented_keep_their_width(UNUSED void **state)
{
    assert_decodes(BYTES("   ##\n   #\n"), "##\n#.\n");
}

static void any_bright_colour_is_lit_in_ppm(UNUSED void **state)
{
    assert_decodes(BYTES("P3 3 2 9  9 0 0  0 0 0  1 1 1  0 0 0  0 9 0  0 0 9"), shape);
    assert_decodes(BYTES("P6 2 1 255\n\0\0\0\0\0\xff"), ".#\n");
    assert_decodes(BYTES("P6 2 1 65535\n\0\xff\0\xff\0\xff\0\0\xff\0\0\0"), ".#\n");
    assert_refused(BYTES("P6 2049 1 255\n"), ERROR_TOO_LARGE, "2049x1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(art_is_read_however_it_was_saved),
        cmocka_unit_test(short_rows_of_art_end_dark),
        cmocka_unit_test(art_may_be_all_lit_or_all_dark),
        cmocka_unit_test(art_that_lost_its_line_ends_is_folded_to_the_room),
        cmocka_unit_test(a_stray_character_in_art_is_named_with_its_place),
        cmocka_unit_test(an_empty_picture_is_refused),
        cmocka_unit_test(a_side_past_the_limit_is_too_large),
        cmocka_unit_test(one_is_lit_in_pbm),
        cmocka_unit_test(a_raw_header_may_end_in_crlf_or_be_followed_by_a_pixel_that_is_lf),
        cmocka_unit_test(bright_is_lit_in_pgm),
        cmocka_unit_test(damaged_pbm_and_pgm_are_refused_with_the_cause),
        cmocka_unit_test(netpbm_files_cut_anywhere_are_refused),
        cmocka_unit_test(a_written_pbm_reads_back_the_same),
        cmocka_unit_test(other_formats_are_refused_by_name),
        cmocka_unit_test(art_has_other_spellings),
        cmocka_unit_test(rows_that_are_only_indented_keep_their_width),
        cmocka_unit_test(any_bright_colour_is_lit_in_ppm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
