#include "daemon/picture/raster.h"

/* A shade runs from 0 for dark to 1 for lit. */
#define SHADE_MIDDLE 0.5F

/* The mean level of the pixels that become the one at x, y. */
static float mean_level(const struct raster *raster, const struct fitting *fitting,
                        measure_fn *measure, int x, int y)
{
    const struct rect *part = &fitting->part;
    int left = x * part->width / fitting->width, top = y * part->height / fitting->height;
    int right = MAX(left + 1, (x + 1) * part->width / fitting->width);
    int bottom = MAX(top + 1, (y + 1) * part->height / fitting->height);
    int sum = 0;
    for (int row = top; row < bottom; row++)
        for (int column = left; column < right; column++)
            sum += measure(fitting_pixel(fitting, raster, column, row));
    return (double)sum / ((right - left) * (bottom - top));
}

static float shade_of(float level, const struct light *light)
{
    if (level >= light->white)
        return 1;
    int span =
        level < light->lit_from ? light->lit_from - light->black : light->white - light->lit_from;
    return MAX(0, SHADE_MIDDLE + SHADE_MIDDLE * (level - light->lit_from) / span);
}

/* Bayer's ordered dither. */
static void light_by_pattern(const float *shades, struct bitmap *to)
{
    enum { SIDE = 4 };
    static const uint8_t ranks[SIDE][SIDE] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    for (int i = 0; i < to->width * to->height; i++)
        to->cells[i] = shades[i] * SIDE * SIDE >
                       ranks[i / to->width % SIDE][i % to->width % SIDE] + SHADE_MIDDLE;
}

/* With so few pixels, eyes and outlines are lost in the dither unless they are sharpened first. */
static float *sharpened(const float *shades, int width, int height)
{
    enum { REACH_PX = 2, GAIN = 2 };
    float *sharp = NEW_ARRAY(float, width *height);
    for (int i = 0; i < width * height; i++) {
        int x = i % width, y = i / width, count = 0;
        float around = 0;
        for (int row = MAX(0, y - REACH_PX); row <= MIN(height - 1, y + REACH_PX); row++)
            for (int column = MAX(0, x - REACH_PX); column <= MIN(width - 1, x + REACH_PX);
                 column++, count++)
                around += shades[row * width + column];
        sharp[i] = CLAMP(shades[i] + GAIN * (shades[i] - around / count), 0, 1);
    }
    return sharp;
}

/* Floyd-Steinberg dithering: a pixel's error goes to its neighbours. Rows alternate direction. */
static void light_by_diffusion(const float *wanted, struct bitmap *to)
{
    static const struct {
        int ahead, down;
        float share;
    } neighbours[] = {{1, 0, 7 / 16.F}, {-1, 1, 3 / 16.F}, {0, 1, 5 / 16.F}, {1, 1, 1 / 16.F}};
    AUTO_FREE float *shades = sharpened(wanted, to->width, to->height);
    for (int i = 0; i < to->width * to->height; i++) {
        int y = i / to->width, step = y % 2 ? -1 : 1;
        int x = step > 0 ? i % to->width : to->width - 1 - i % to->width, at = y * to->width + x;
        to->cells[at] = shades[at] >= SHADE_MIDDLE;
        float excess = shades[at] - to->cells[at];
        for (size_t n = 0; n < COUNT_OF(neighbours); n++) {
            int column = x + step * neighbours[n].ahead, row = y + neighbours[n].down;
            if (column >= 0 && column < to->width && row < to->height)
                shades[row * to->width + column] += excess * neighbours[n].share;
        }
    }
}

struct bitmap *raster_dither(const struct raster *raster, const struct fitting *fitting,
                             const struct light *light, bool moves)
{
    struct bitmap *to = bitmap_new(fitting->width, fitting->height);
    AUTO_FREE float *shades = NEW_ARRAY(float, to->width * to->height);
    for (int i = 0; i < to->width * to->height; i++)
        shades[i] = shade_of(
            mean_level(raster, fitting, light->measure, i % to->width, i / to->width), light);
    if (moves)
        light_by_pattern(shades, to);
    else
        light_by_diffusion(shades, to);
    return to;
}
