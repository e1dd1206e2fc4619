#include "daemon/picture/raster.h"
#include "tests/unit/render/support.h"

#define OPTIONS(...) (&(struct picture_options){__VA_ARGS__})

static struct bitmap *converted(const char *file, const struct picture_options *options)
{
    struct error err = {0};
    AUTO(picture_free)
    struct picture *picture = picture_decode((const uint8_t *)file, strlen(file), options, &err);
    assert_string_equal(err.text, "");
    return TAKE(picture->frames->bitmap);
}

static void assert_becomes(const char *file, const struct picture_options *options, const char *art)
{
    AUTO(bitmap_free) struct bitmap *bitmap = converted(file, options);
    assert_art(bitmap, art);
}

static void each_fit_enlarges_in_its_own_way(void **state UNUSED)
{
    const char *art = "#..\n.#.\n..#\n";
    assert_becomes(art, OPTIONS(6, 4, FIT_AUTO), art);
    assert_becomes(art, OPTIONS(6, 4, FIT_NONE), art);
    assert_becomes("#.\n", OPTIONS(4, 4, FIT_CONTAIN), "##..\n##..\n");
    assert_becomes(art, OPTIONS(6, 2, FIT_COVER), "..##..\n..##..\n");
    assert_becomes(art, OPTIONS(6, 3, FIT_STRETCH), "##....\n..##..\n....##\n");
}

static void each_fit_reduces_in_its_own_way(void **state UNUSED)
{
    const char *art = "####..##\n####..##\n....##..\n....##..\n";
    assert_becomes(art, OPTIONS(4, 4, FIT_AUTO), "##.#\n..#.\n");
    assert_becomes(art, OPTIONS(4, 4, FIT_CONTAIN), "##.#\n..#.\n");
    assert_becomes(art, OPTIONS(2, 2, FIT_COVER), "#.\n.#\n");
    assert_becomes(art, OPTIONS(4, 4, FIT_STRETCH), "##.#\n##.#\n..#.\n..#.\n");
    assert_becomes(art, OPTIONS(4, 2, FIT_NONE), "##..\n..##\n");
}

static void black_and_white_of_the_rooms_size_is_kept_by_every_option(void **state UNUSED)
{
    const char *art = "#..##\n.#.#.\n##...\n";
    const int thresholds[] = {0, 1, 50, 100};
    for (enum fit fit = FIT_AUTO; fit <= FIT_NONE; fit++)
        for (size_t i = 0; i < 2 * COUNT_OF(thresholds); i++)
            assert_becomes(art, OPTIONS(5, 3, fit, i % 2, thresholds[i / 2]), art);
}

static void a_threshold_is_a_share_of_white(void **state UNUSED)
{
    const char *greys = "P2 5 1 100 0 10 20 30 40";
    assert_becomes(greys, OPTIONS(5, 1), "..###\n");
    assert_becomes(greys, OPTIONS(5, 1, .threshold = 1), ".####\n");
    assert_becomes(greys, OPTIONS(5, 1, .threshold = 40), "....#\n");
    assert_becomes(greys, OPTIONS(5, 1, .threshold = 41), ".....\n");
}

static void a_pixel_is_lit_at_the_threshold_of_its_own_grey(void **state UNUSED)
{
    for (int percent = 1; percent <= 100; percent++) {
        AUTO_FREE char *greys = xasprintf("P2 2 1 100 %d %d", percent - 1, percent);
        assert_becomes(greys, OPTIONS(2, 1, .threshold = percent), ".#\n");
    }
}

static int lit_percent(const struct bitmap *bitmap)
{
    int lit = 0, count = bitmap->width * bitmap->height;
    for (int i = 0; i < count; i++)
        lit += bitmap->cells[i];
    return 100 * lit / count;
}

static void a_dithered_grey_lights_its_share_of_the_pixels(void **state UNUSED)
{
    for (int percent = 10; percent < 100; percent += 10) {
        AUTO_FREE char *grey = xasprintf("P2 1 1 100 %d", percent);
        AUTO(bitmap_free)
        struct bitmap *plain = converted(grey, OPTIONS(32, 32, FIT_COVER, .dither = true));
        assert_in_range(lit_percent(plain), percent - 3, percent + 3);
        AUTO(bitmap_free)
        struct bitmap *pivoted =
            converted(grey, OPTIONS(32, 32, FIT_COVER, .dither = true, .threshold = percent));
        assert_in_range(lit_percent(pivoted), 47, 53);
    }
}

static void in_an_animation_a_change_leaves_other_dithered_pixels_alone(void **state UNUSED)
{
    struct error err;
    AUTO(raster_free) struct raster *raster = raster_new(8, 8, &err);
    for (int i = 0; i < 64; i++)
        raster->pixels[i] = rgba_grey(96);
    struct survey survey = {0};
    survey_add(&survey, raster);
    const struct picture_options *options = OPTIONS(8, 8, .dither = true);
    const struct light light = light_judge(&survey, options);
    const struct fitting fitting = fitting_for(8, 8, options);

    AUTO(bitmap_free) struct bitmap *before = raster_dither(raster, &fitting, &light, true);
    assert_int_equal(lit_percent(before), 37);
    raster->pixels[0] = rgba_grey(0);
    AUTO(bitmap_free) struct bitmap *after = raster_dither(raster, &fitting, &light, true);
    before->cells[0] = 0;
    assert_same(after, before);
}

static void a_cover_that_enlarges_is_cut_evenly(UNUSED void **state)
{
    assert_becomes("#.\n.#\n", OPTIONS(4, 2, FIT_COVER), "##..\n..##\n");
}

static void a_picture_may_be_too_long_to_scroll(UNUSED void **state)
{
    char row[PICTURE_SIDE_MAX_PX];
    memset(row, '#', sizeof row);
    struct error err;
    assert_null(picture_decode((uint8_t *)row, sizeof row,
                               OPTIONS(32, 32, FIT_COVER, .scrolls = true), &err));
    assert_int_equal(err.kind, ERROR_TOO_LARGE);
    assert_contains(err.text, "65536x32 pixels, it is too long to scroll");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fit_enlarges_in_its_own_way),
        cmocka_unit_test(each_fit_reduces_in_its_own_way),
        cmocka_unit_test(black_and_white_of_the_rooms_size_is_kept_by_every_option),
        cmocka_unit_test(a_threshold_is_a_share_of_white),
        cmocka_unit_test(a_pixel_is_lit_at_the_threshold_of_its_own_grey),
        cmocka_unit_test(a_dithered_grey_lights_its_share_of_the_pixels),
        cmocka_unit_test(in_an_animation_a_change_leaves_other_dithered_pixels_alone),
        cmocka_unit_test(a_cover_that_enlarges_is_cut_evenly),
        cmocka_unit_test(a_picture_may_be_too_long_to_scroll),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
