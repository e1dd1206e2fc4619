#include <png.h>

#include "tests/unit/render/support.h"

/* Colours are 0xRRGGBBAA. */
#define BLACK 0x000000FFU
#define WHITE 0xFFFFFFFFU
#define RED 0xFF0000FFU
#define BLUE 0x0000FFFFU
#define CLEAR 0x00000000U

static const char arrow[] = "....#......\n"
                            "...##......\n"
                            "..########.\n"
                            ".#########.\n"
                            "..########.\n"
                            "...##......\n"
                            "....#.....#\n";

struct recipe {
    int type, depth, interlace;
    uint32_t ground, stroke, accent; /* for . and # and o */
    bool ground_is_keyed;            /* transparent by a tRNS chunk */
};

static void on_write(png_structp png, png_bytep bytes, size_t size)
{
    buffer_append(png_get_io_ptr(png), bytes, size);
}

/* A sample takes a byte, or two at depth 16. */
static void append_pixel(const struct recipe *recipe, char pixel, struct buffer *rows)
{
    if (recipe->type == PNG_COLOR_TYPE_PALETTE) {
        buffer_append(rows, &(uint8_t){pixel == '#'}, 1);
        return;
    }
    uint32_t colour = pixel == '#'   ? recipe->stroke
                      : pixel == 'o' ? recipe->accent
                                     : recipe->ground;
    const bool colourful = recipe->type & PNG_COLOR_MASK_COLOR;
    const bool has_channel[] = {true, colourful, colourful, recipe->type & PNG_COLOR_MASK_ALPHA};
    for (int channel = 0; channel < 4; channel++) {
        uint8_t sample = (uint8_t)(colour >> (24 - 8 * channel)) >> MAX(0, 8 - recipe->depth);
        if (has_channel[channel])
            buffer_append(rows, (uint8_t[]){sample, sample}, recipe->depth == 16 ? 2 : 1);
    }
}

static png_color rgb_of(uint32_t colour)
{
    return (png_color){colour >> 24, colour >> 16, colour >> 8};
}

static struct buffer make_png(struct recipe recipe, const char *art)
{
    AUTO(bitmap_free) struct bitmap *shape = bitmap_from_art(art);
    AUTO(buffer_clear) struct buffer rows = {0};
    for (; *art; art++)
        if (*art != '\n')
            append_pixel(&recipe, *art, &rows);

    struct buffer file = {0};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &file, on_write, NULL);
    png_set_IHDR(png, info, shape->width, shape->height, recipe.depth, recipe.type,
                 recipe.interlace, 0, 0);
    png_color palette[] = {rgb_of(recipe.ground), rgb_of(recipe.stroke)};
    if (recipe.type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, palette, COUNT_OF(palette));
    if (recipe.ground_is_keyed)
        png_set_tRNS(png, info, (png_byte[]){0}, 1, &(png_color_16){.gray = palette[0].red});
    png_write_info(png, info);
    png_set_packing(png);
    for (int pass = png_set_interlace_handling(png); pass; pass--)
        for (int y = 0; y < shape->height; y++)
            png_write_row(png, (png_bytep)rows.bytes + y * (rows.size / shape->height));
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    return file;
}

static void assert_shows(struct recipe recipe, const char *art, const char *expected)
{
    AUTO(buffer_clear) struct buffer file = make_png(recipe, art);
    assert_decodes(file.bytes, file.size, expected);
}

static struct recipe coloured(uint32_t ground, uint32_t stroke, uint32_t accent)
{
    return (struct recipe){PNG_COLOR_TYPE_RGBA, 8, PNG_INTERLACE_NONE, ground, stroke, accent};
}

static void every_kind_of_png_lands_pixel_for_pixel(void **state UNUSED)
{
    static const struct {
        int type, depth_min, depth_max;
    } kinds[] = {
        {PNG_COLOR_TYPE_GRAY, 1, 16}, {PNG_COLOR_TYPE_PALETTE, 1, 8}, {PNG_COLOR_TYPE_GA, 8, 16},
        {PNG_COLOR_TYPE_RGB, 8, 16},  {PNG_COLOR_TYPE_RGBA, 8, 16},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        for (int depth = kinds[i].depth_min; depth <= kinds[i].depth_max; depth *= 2)
            for (int interlace = 0; interlace < PNG_INTERLACE_LAST; interlace++)
                assert_shows((struct recipe){kinds[i].type, depth, interlace, BLACK, WHITE}, arrow,
                             arrow);
}

static void the_shape_shows_in_any_colours(void **state UNUSED)
{
    static const uint32_t grounds_and_strokes[][2] = {
        {BLACK, RED},        {BLACK, BLUE},       {BLACK, 0x303030FF}, {BLACK, 0x000060FF},
        {RED, WHITE},        {BLUE, WHITE},       {BLUE, 0xFFFF00FF},  {0xC0C0C0FF, WHITE},
        {CLEAR, BLACK},      {CLEAR, WHITE},      {CLEAR, BLUE},       {CLEAR, 0x444444FF},
        {0xFFFFFF00, BLACK}, {0xFFFFFF00, WHITE}, {CLEAR, 0x00000060}, {CLEAR, 0xFFFFFF60},
    };
    for (size_t i = 0; i < COUNT_OF(grounds_and_strokes); i++)
        assert_shows(coloured(grounds_and_strokes[i][0], grounds_and_strokes[i][1], 0), arrow,
                     arrow);
}

static void bright_is_lit_when_the_ground_is_white(void **state UNUSED)
{
    assert_shows(coloured(WHITE, BLACK, RED), "..#.o..\n", "##.#.##\n");
    assert_shows(coloured(WHITE, BLUE, 0), "..#..\n", "##.##\n");
}

static void colours_light_beside_white_on_black(void **state UNUSED)
{
    assert_shows(coloured(BLACK, WHITE, BLUE), "..##.o..\n", "..##.#..\n");
}

static void a_flat_picture_is_all_lit_or_all_dark(void **state UNUSED)
{
    assert_shows(coloured(WHITE, 0xFCFCFCFF, 0), ".#.\n", "###\n");
    assert_shows(coloured(BLUE, 0, 0), "...\n", "###\n");
    assert_shows(coloured(BLACK, 0x030303FF, 0), ".#.\n", "...\n");
    assert_shows(coloured(CLEAR, 0, 0), "...\n", "...\n");
}

static void black_strokes_light_up_however_the_ground_is_transparent(void **state UNUSED)
{
    assert_shows((struct recipe){PNG_COLOR_TYPE_PALETTE, 1, 0, BLACK, BLACK, 0, true}, arrow,
                 arrow);
    assert_shows((struct recipe){PNG_COLOR_TYPE_GRAY, 8, 0, WHITE, BLACK, 0, true}, arrow, arrow);
    assert_shows((struct recipe){PNG_COLOR_TYPE_GA, 16, 1, CLEAR, BLACK}, arrow, arrow);
}

static void black_strokes_light_up_beside_an_accent_or_filling_the_picture(void **state UNUSED)
{
    assert_shows(coloured(CLEAR, BLACK, RED), "..######..o..\n", "..######..#..\n");
    assert_shows(coloured(CLEAR, BLACK, 0), "####.####\n", "####.####\n");
}

static void a_black_tile_with_clear_corners_is_a_background(void **state UNUSED)
{
    assert_shows(coloured(CLEAR, BLACK, WHITE), ".####o####.\n", ".....#.....\n");
}

static void a_png_cut_anywhere_is_refused(void **state UNUSED)
{
    AUTO(buffer_clear) struct buffer file = make_png(coloured(BLACK, WHITE, 0), arrow);
    for (size_t size = strlen("\x89PNG"); size < file.size; size++)
        assert_refused(file.bytes, size, ERROR_INVALID, "the PNG is damaged (it is cut short)");
}

/* The last chunk holds nothing, and newer versions of libpng forgive its damage. */
static void a_png_with_any_byte_damaged_is_refused(void **state UNUSED)
{
    AUTO(buffer_clear) struct buffer file = make_png(coloured(BLACK, WHITE, 0), arrow);
    enum { LAST_CHUNK_SIZE = 12 };
    for (size_t i = strlen("\x89PNG"); i < file.size; i++) {
        file.bytes[i] ^= 1;
        struct error err;
        AUTO(picture_free)
        struct picture *forgiven = picture_decode((uint8_t *)file.bytes, file.size,
                                                  &(struct picture_options){64, 64}, &err);
        if (forgiven && i >= file.size - LAST_CHUNK_SIZE)
            assert_art(forgiven->frames->bitmap, arrow);
        else
            assert_refused(file.bytes, file.size, ERROR_INVALID, "--data-binary");
        file.bytes[i] ^= 1;
    }
}

static struct buffer make_line(int width, int height)
{
    AUTO(bitmap_free) struct bitmap *line = bitmap_new(width, height);
    struct buffer file = {0};
    picture_write_png(line, 1, &file);
    return file;
}

static void a_side_past_the_limit_is_too_large(void **state UNUSED)
{
    AUTO(buffer_clear) struct buffer wide = make_line(PICTURE_SIDE_MAX_PX + 1, 1);
    AUTO(buffer_clear) struct buffer tall = make_line(1, 100000);
    AUTO(buffer_clear) struct buffer widest = make_line(PICTURE_SIDE_MAX_PX, 1);
    assert_refused(wide.bytes, wide.size, ERROR_TOO_LARGE,
                   "2049x1 pixels; shrink it to at most 2048");
    assert_refused(tall.bytes, tall.size, ERROR_TOO_LARGE, "1x100000");
    AUTO(bitmap_free) struct bitmap *taken = decode_for(widest.bytes, widest.size, 4, 4);
    assert_art(taken, "....\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_png_lands_pixel_for_pixel),
        cmocka_unit_test(the_shape_shows_in_any_colours),
        cmocka_unit_test(bright_is_lit_when_the_ground_is_white),
        cmocka_unit_test(colours_light_beside_white_on_black),
        cmocka_unit_test(a_flat_picture_is_all_lit_or_all_dark),
        cmocka_unit_test(black_strokes_light_up_however_the_ground_is_transparent),
        cmocka_unit_test(black_strokes_light_up_beside_an_accent_or_filling_the_picture),
        cmocka_unit_test(a_black_tile_with_clear_corners_is_a_background),
        cmocka_unit_test(a_png_cut_anywhere_is_refused),
        cmocka_unit_test(a_png_with_any_byte_damaged_is_refused),
        cmocka_unit_test(a_side_past_the_limit_is_too_large),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
