#include <stdio.h> /* jpeglib.h needs it first */

#include <jpeglib.h>

#include "tests/unit/render/support.h"

static const char art[] = "##.\n#..\n";

/* `art` in grey squares of 8 pixels. With `scans`, each holds one coefficient. */
static struct buffer jpeg_of(int scans, const char *app1, size_t app1_size)
{
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    AUTO_FREE unsigned char *bytes = NULL;
    unsigned long size = 0;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &size);
    JSAMPLE row[24];
    jpeg.image_width = sizeof row;
    jpeg.image_height = 16;
    jpeg.input_components = 1;
    jpeg.in_color_space = JCS_GRAYSCALE;
    jpeg_set_defaults(&jpeg);
    jpeg_scan_info script[2 * DCTSIZE2];
    for (int i = 0; i < scans; i++)
        script[i] =
            (jpeg_scan_info){1, {0}, i % DCTSIZE2, i % DCTSIZE2, i >= DCTSIZE2, i < DCTSIZE2};
    jpeg.scan_info = scans ? script : NULL;
    jpeg.num_scans = scans;
    jpeg_start_compress(&jpeg, TRUE);
    jpeg_write_marker(&jpeg, JPEG_APP0 + 1, (const JOCTET *)app1, app1_size);
    for (size_t y = 0; y < jpeg.image_height; y++) {
        for (size_t x = 0; x < sizeof row; x++)
            row[x] = art[y / 8 * 4 + x / 8] == '#' ? UINT8_MAX : 0;
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    struct buffer file = {0};
    buffer_append(&file, bytes, size);
    return file;
}

/* Takes the file. */
static void assert_shows(struct buffer file, const char *expected)
{
    AUTO(bitmap_free) struct bitmap *bitmap = decode_for(file.bytes, file.size, 3, 3);
    buffer_clear(&file);
    assert_art(bitmap, expected);
}

static void orientation_is_read_in_either_byte_order(void **state UNUSED)
{
    assert_shows(jpeg_of(0, BYTES("Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0")),
                 "##\n.#\n..\n");
    assert_shows(jpeg_of(0, BYTES("Exif\0\0II*\0\10\0\0\0\1\0\22\1\3\0\1\0\0\0\3\0\0\0")),
                 "..#\n.##\n");
}

static void damaged_camera_notes_are_passed_over(void **state UNUSED)
{
    assert_shows(jpeg_of(0, BYTES("Exif\0\0")), art);
    assert_shows(jpeg_of(0, BYTES("Exif\0\0MM\0*\377\377\377\377")), art);
    assert_shows(jpeg_of(0, BYTES("Exif\0\0MM\0*\0\0\0\10\377\377\1\22\0\3")), art);
    assert_shows(jpeg_of(0, BYTES("Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\11\0\0")), art);
}

static void a_jpeg_may_have_64_scans_and_no_more(void **state UNUSED)
{
    assert_shows(jpeg_of(64, BYTES("")), art);
    AUTO(buffer_clear) struct buffer file = jpeg_of(65, BYTES(""));
    assert_refused(file.bytes, file.size, ERROR_TOO_LARGE, "over 64 scans");
}

static void a_jpeg_cut_anywhere_is_refused(void **state UNUSED)
{
    for (int scans = 0; scans <= 2; scans += 2) {
        AUTO(buffer_clear) struct buffer file = jpeg_of(scans, BYTES("Exif\0\0MM"));
        for (size_t size = 3; size < file.size - 2; size++)
            assert_refused(file.bytes, size, ERROR_INVALID, "JPEG is damaged (it is cut short)");
    }
}

/* Overwrites the frame header's precision, height and width. */
static void assert_claim_refused(const char *claim, enum error_kind kind, const char *words)
{
    AUTO(buffer_clear) struct buffer file = jpeg_of(0, BYTES(""));
    memcpy((char *)memmem(file.bytes, file.size, BYTES("\xff\xc0")) + 4, claim, 5);
    assert_refused(file.bytes, file.size, kind, words);
}

static void a_header_that_claims_too_much_is_refused(void **state UNUSED)
{
    assert_claim_refused("\10\0\20\10\1", ERROR_TOO_LARGE, "2049x16");
    assert_claim_refused("\10\377\377\377\377", ERROR_TOO_LARGE, "65535x65535");
    assert_claim_refused("\14\0\20\0\30", ERROR_INVALID, "this kind of JPEG is not supported");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(orientation_is_read_in_either_byte_order),
        cmocka_unit_test(damaged_camera_notes_are_passed_over),
        cmocka_unit_test(a_jpeg_may_have_64_scans_and_no_more),
        cmocka_unit_test(a_jpeg_cut_anywhere_is_refused),
        cmocka_unit_test(a_header_that_claims_too_much_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
