/* BMP and XBM, in the forms that the end-to-end tests' library cannot write. */
#include "daemon/util/buffer.h"
#include "tests/unit/render/support.h"

static const char shape[] = "#..\n"
                            ".##\n";

enum { PLAIN, RLE8, RLE4, BITFIELDS, JPEG };

struct bmp {
    int32_t width, height, depth, compression;
    const char *table; /* the palette or the masks */
    size_t table_size;
    const char *pixels;
    size_t pixels_size;
};

#define BLACK_WHITE BYTES("\0\0\0\0\xff\xff\xff\0")
#define NO_TABLE BYTES("")

static struct buffer bmp_file(struct bmp bmp)
{
    /* From the file's size on. The planes share a word with the depth. */
    const uint32_t words[13] = {0,         0,          54 + bmp.table_size, 40,
                                bmp.width, bmp.height, 1 | bmp.depth << 16, bmp.compression};
    struct buffer file = {0};
    buffer_append(&file, "BM", 2);
    for (size_t i = 0; i < sizeof words; i++)
        buffer_append(&file, &(uint8_t){words[i / 4] >> (i % 4 * 8)}, 1);
    buffer_append(&file, bmp.table, bmp.table_size);
    buffer_append(&file, bmp.pixels, bmp.pixels_size);
    return file;
}

static const struct bmp shapes[] = {
    {3, 2, 1, PLAIN, BLACK_WHITE, BYTES("\x60\0\0\0\x80\0\0\0")},
    {3, -2, 1, PLAIN, BLACK_WHITE, BYTES("\x80\0\0\0\x60\0\0\0")},
    {3, 2, 1, PLAIN, BYTES("\xff\xff\xff\0\0\0\0\0"), BYTES("\x80\0\0\0\x60\0\0\0")},
    {3, 2, 4, PLAIN, BLACK_WHITE, BYTES("\x01\x10\0\0\x10\0\0\0")},
    {3, 2, 16, PLAIN, NO_TABLE, BYTES("\0\0\xff\x7f\xff\x7f\0\0\xff\x7f\0\0\0\0\0\0")},
    {3, 2, 16, BITFIELDS, BYTES("\0\xf8\0\0\xe0\x07\0\0\x1f\0\0\0"),
     BYTES("\0\0\0\xf8\0\xf8\0\0\0\xf8\0\0\0\0\0\0")},
    /* A jump and a run; then three literal pixels. */
    {3, 2, 8, RLE8, BLACK_WHITE, BYTES("\0\2\1\0\2\1\0\0\0\3\1\0\0\0\0\1")},
    {3, 2, 4, RLE4, BLACK_WHITE, BYTES("\2\x01\1\x10\0\0\0\3\x10\0\0\1")},
};

static void each_kind_of_bmp_is_read(UNUSED void **state)
{
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        AUTO(buffer_clear) struct buffer file = bmp_file(shapes[i]);
        assert_decodes(file.bytes, file.size, shape);
    }
}

static void a_bmp_cut_anywhere_is_refused(UNUSED void **state)
{
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        AUTO(buffer_clear) struct buffer file = bmp_file(shapes[i]);
        for (size_t size = strlen("BM"); size < file.size; size++)
            assert_refused(file.bytes, size, ERROR_INVALID, "cut short");
    }
}

static void assert_bmp_refused(struct bmp bmp, enum error_kind kind, const char *words)
{
    AUTO(buffer_clear) struct buffer file = bmp_file(bmp);
    assert_refused(file.bytes, file.size, kind, words);
}

static void a_bad_bmp_is_refused_with_the_cause(UNUSED void **state)
{
    assert_bmp_refused((struct bmp){1, 1, 8, PLAIN, BLACK_WHITE, BYTES("\2\0\0\0")}, ERROR_INVALID,
                       "not in its palette");
    assert_bmp_refused((struct bmp){1, 1, 24, JPEG, NO_TABLE, BYTES("")}, ERROR_INVALID,
                       "compression 4");
    assert_bmp_refused((struct bmp){2049, 1, 8, RLE8, BLACK_WHITE, BYTES("\0\1")}, ERROR_TOO_LARGE,
                       "2049x1");
    assert_bmp_refused((struct bmp){1, INT32_MIN, 8, RLE8, BLACK_WHITE, BYTES("\0\1")},
                       ERROR_TOO_LARGE, "at most 2048");
}

#define XBM_SIZE "#define a_width 3\n#define a_height 2\n"
#define XBM(values) XBM_SIZE "static unsigned char a_bits[] = {" values "};\n"

static void one_is_lit_in_xbm_and_the_lowest_bit_is_leftmost(UNUSED void **state)
{
    assert_decodes(BYTES(XBM("0x01, 0x06")), shape);
    assert_decodes(BYTES("/* An icon */\r\n" XBM("1, // the top\n 0xFE,")), shape);
    assert_decodes(BYTES(XBM_SIZE "#define a_x_hot 1\nstatic short a_bits[] = {0x0101, 0x0006};"),
                   shape);
}

static void a_bad_xbm_is_refused_with_the_cause(UNUSED void **state)
{
    assert_refused(BYTES(XBM("1")), ERROR_INVALID, "too few values");
    assert_refused(BYTES(XBM("1, 2, 3")), ERROR_INVALID, "too many values");
    assert_refused(BYTES(XBM("1 2")), ERROR_INVALID, "a comma is missing");
    assert_refused(BYTES(XBM("1, 256")), ERROR_INVALID, "too many bits");
    assert_refused(BYTES(XBM_SIZE "char a[] = {1, "), ERROR_INVALID, "cut short");
    assert_refused(BYTES("#define a_width 3\nchar a[] = {1};"), ERROR_INVALID, "lacks a width or");
    assert_refused(BYTES("#define a_width 2049\n#define a_height 1\n{"), ERROR_TOO_LARGE, "2049x1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_bmp_is_read),
        cmocka_unit_test(a_bmp_cut_anywhere_is_refused),
        cmocka_unit_test(a_bad_bmp_is_refused_with_the_cause),
        cmocka_unit_test(one_is_lit_in_xbm_and_the_lowest_bit_is_leftmost),
        cmocka_unit_test(a_bad_xbm_is_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
