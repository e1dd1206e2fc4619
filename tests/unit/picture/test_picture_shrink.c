#include "tests/unit/render/support.h"

static struct bitmap *through_png(const struct bitmap *bitmap, int square_px, int room_width,
                                  int room_height)
{
    AUTO(buffer_clear) struct buffer file = {0};
    picture_write_png(bitmap, square_px, &file);
    return decode_for(file.bytes, file.size, room_width, room_height);
}

static void assert_fits_as(const struct bitmap *bitmap, int room_width, int room_height,
                           const char *art)
{
    AUTO(bitmap_free) struct bitmap *fitted = through_png(bitmap, 1, room_width, room_height);
    assert_art(fitted, art);
}

static void fill(struct bitmap *bitmap, struct rect rect, uint16_t cell)
{
    for (int i = 0; i < rect.width * rect.height; i++)
        bitmap_set(bitmap, rect.x + i % rect.width, rect.y + i / rect.width, cell);
}

static struct bitmap *flat(int width, int height, uint16_t cell)
{
    struct bitmap *bitmap = bitmap_new(width, height);
    fill(bitmap, (struct rect){0, 0, width, height}, cell);
    return bitmap;
}

static void an_exact_enlargement_comes_back_pixel_for_pixel(void **state UNUSED)
{
    unsigned short seed[3] = {1, 2, 3};
    for (int square_px = 1; square_px <= 12; square_px++) {
        for (int lit_tenths = 0; lit_tenths <= 10; lit_tenths++) {
            AUTO(bitmap_free) struct bitmap *original = bitmap_new(13, 8);
            for (int i = 0; i < original->width * original->height; i++)
                original->cells[i] = nrand48(seed) % 10 < lit_tenths;
            AUTO(bitmap_free) struct bitmap *exact = through_png(original, square_px, 13, 8);
            AUTO(bitmap_free) struct bitmap *in_wider = through_png(original, square_px, 32, 8);
            assert_same(exact, original);
            assert_same(in_wider, original);
        }
    }
}

static void a_smaller_picture_stays_as_it_is(void **state UNUSED)
{
    AUTO(bitmap_free) struct bitmap *small = bitmap_from_art("#.\n.#\n");
    assert_fits_as(small, 32, 8, "#.\n.#\n");
}

static void a_larger_picture_keeps_its_aspect(void **state UNUSED)
{
    AUTO(bitmap_free) struct bitmap *wide = flat(100, 51, 1), *thread = flat(1, 500, 1);
    assert_fits_as(wide, 4, 4, "####\n####\n");
    assert_fits_as(wide, 200, 1, "##\n");
    assert_fits_as(thread, 8, 2, "#\n#\n");
}

static void a_hairline_is_one_pixel_wide_wherever_it_falls(void **state UNUSED)
{
    /* A new pixel is 12.5 old ones wide, so some of these lines straddle two. */
    for (int x = 0; x < 100; x++) {
        for (uint16_t ink = 0; ink <= 1; ink++) {
            AUTO(bitmap_free)
            struct bitmap *big = flat(100, 25, !ink), *expected = flat(8, 2, !ink);
            fill(big, (struct rect){x, 0, 1, 25}, ink);
            fill(expected, (struct rect){(int)((x + 0.5) / 12.5), 0, 1, 2}, ink);
            AUTO(bitmap_free) struct bitmap *fitted = through_png(big, 1, 8, 8);
            assert_same(fitted, expected);
        }
    }
}

static void thin_strokes_survive_beside_solid_shapes_which_do_not_swell(void **state UNUSED)
{
    AUTO(bitmap_free) struct bitmap *big = flat(160, 100, 0);
    fill(big, (struct rect){0, 15, 66, 70}, 1);
    fill(big, (struct rect){66, 48, 94, 1}, 1);
    fill(big, (struct rect){118, 0, 3, 100}, 1);
    fill(big, (struct rect){150, 90, 1, 1}, 1);
    assert_fits_as(big, 8, 8,
                   ".....#..\n"
                   "###..#..\n"
                   "########\n"
                   "###..#..\n"
                   ".....#..\n");
}

static void a_disc_stays_round_and_keeps_a_thin_slit(void **state UNUSED)
{
    AUTO(bitmap_free) struct bitmap *big = flat(160, 160, 0);
    for (int y = -80; y < 80; y++)
        for (int x = -80; x < 80; x++)
            bitmap_set(big, 80 + x, 80 + y, x * x + y * y < 79 * 79);
    fill(big, (struct rect){40, 70, 80, 2}, 0);
    assert_fits_as(big, 8, 8,
                   "..####..\n"
                   ".######.\n"
                   "########\n"
                   "##....##\n"
                   "########\n"
                   "########\n"
                   ".######.\n"
                   "..####..\n");
}

static void a_thin_diagonal_stays_unbroken(void **state UNUSED)
{
    AUTO(bitmap_free) struct bitmap *big = flat(200, 200, 0);
    for (int i = 0; i < 200; i++)
        bitmap_set(big, i, i, 1);
    assert_fits_as(big, 3, 3, "#..\n.#.\n..#\n");
}

static void a_lone_dot_is_not_a_blank_panel(void **state UNUSED)
{
    AUTO(bitmap_free) struct bitmap *big = flat(300, 100, 0);
    bitmap_set(big, 250, 50, 1);
    assert_fits_as(big, 3, 1, "..#\n");
}

static void the_largest_picture_is_shrunk(void **state UNUSED)
{
    AUTO(bitmap_free) struct bitmap *quarters = bitmap_from_art("#.\n.#\n");
    AUTO(bitmap_free) struct bitmap *fitted = through_png(quarters, PICTURE_SIDE_MAX_PX / 2, 4, 4);
    assert_art(fitted, "##..\n##..\n..##\n..##\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_exact_enlargement_comes_back_pixel_for_pixel),
        cmocka_unit_test(a_smaller_picture_stays_as_it_is),
        cmocka_unit_test(a_larger_picture_keeps_its_aspect),
        cmocka_unit_test(a_hairline_is_one_pixel_wide_wherever_it_falls),
        cmocka_unit_test(thin_strokes_survive_beside_solid_shapes_which_do_not_swell),
        cmocka_unit_test(a_disc_stays_round_and_keeps_a_thin_slit),
        cmocka_unit_test(a_thin_diagonal_stays_unbroken),
        cmocka_unit_test(a_lone_dot_is_not_a_blank_panel),
        cmocka_unit_test(the_largest_picture_is_shrunk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
