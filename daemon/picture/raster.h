/* A picture as its file has it: full size and in colour. */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/picture/picture.h"

struct rgba {
    uint8_t red, green, blue, alpha;
};

struct raster {
    int width, height;
    struct rgba pixels[]; /* rows top down */
};

static inline UNUSED struct rgba rgba_grey(uint8_t level)
{
    return (struct rgba){level, level, level, UINT8_MAX};
}

/* Refuses a size that is empty or past the limit. */
bool raster_check_size(uint32_t width, uint32_t height, struct error *err);
/* Returns an opaque black raster. It checks the size before allocating. */
struct raster *raster_new(uint32_t width, uint32_t height, struct error *err);
void raster_free(struct raster *raster);
DEFINE_AUTO(struct raster, raster_free)

/* Which part of a picture is shown, and how large. */

struct fitting {
    struct rect part;  /* of the picture */
    int width, height; /* what that part becomes */
    /* If these are not 0, the picture is enlarged to this size before the part is cut from it. */
    int zoomed_width, zoomed_height;
};

/* Neither the picture nor the target may be empty. */
struct fitting fitting_for(int width, int height, const struct picture_options *options);

/* Returns the pixel at x, y of the part. */
static inline UNUSED struct rgba fitting_pixel(const struct fitting *fitting,
                                               const struct raster *raster, int x, int y)
{
    x += fitting->part.x;
    y += fitting->part.y;
    if (fitting->zoomed_width) {
        x = (2 * (int64_t)x + 1) * raster->width / (2 * (int64_t)fitting->zoomed_width);
        y = (2 * (int64_t)y + 1) * raster->height / (2 * (int64_t)fitting->zoomed_height);
    }
    return raster->pixels[y * raster->width + x];
}

/* Returns length * numerator / denominator, rounded, and at least 1. */
int length_scaled(int length, int numerator, int denominator);

/* Deciding which pixels of a colour picture an LED of one colour should light. */

enum { LEVEL_FULL = UINT8_MAX };

/* A way to give a pixel a level from 0 to LEVEL_FULL. */
typedef int measure_fn(struct rgba pixel);

/* Colours are sorted into 64 bins, and there is one more for transparency. */
enum { COLOUR_BINS = 65 };

struct colours {
    struct colour_bin {
        uint32_t count, repeats; /* its pixels, and those that equal the pixel to their left */
        uint64_t sums[3];        /* of red, green and blue */
        uint32_t borders[COLOUR_BINS]; /* edges shared with each bin, counted on one side only */
    } bins[COLOUR_BINS];
    bool is_icon;
};

/* Histograms and totals over all the frames of a picture. Start with a zeroed struct. */
struct survey {
    uint32_t by_channel[LEVEL_FULL + 1], by_luma[LEVEL_FULL + 1], by_ink[LEVEL_FULL + 1];
    int64_t clear, dark, bright;
    struct colours colours;
};

struct light {
    measure_fn *measure;
    int black, lit_from, white; /* levels; black is below the other two */
    uint64_t hollows; /* the colours that are dark whatever their level, as a bit for each bin */
};

void colours_add(struct colours *colours, const struct raster *raster);
/* Returns the lit colours that must be dark in order to show inside another lit colour. */
uint64_t hollows_find(const struct colours *colours, const struct light *light);
bool hollows_contain(uint64_t hollows, struct rgba pixel);

void survey_add(struct survey *survey, const struct raster *raster);

/*
 * Chooses which pixels are lit. Brightness is judged relative to the rest of the picture, so that
 * dim or coloured shapes show. Transparent pixels are dark, and dark strokes on a transparent
 * background are lit. The survey must not be empty.
 */
struct light light_judge(const struct survey *survey, const struct picture_options *options);

struct bitmap *raster_light(const struct raster *raster, const struct fitting *fitting,
                            const struct light *light);

/*
 * Shows shades of grey by dithering. An animation (`moves`) gets an ordered dither, so that its
 * still parts do not shimmer.
 */
struct bitmap *raster_dither(const struct raster *raster, const struct fitting *fitting,
                             const struct light *light, bool moves);

/*
 * Shrinks a bitmap without losing its thin strokes. A side may also grow. A picture that was
 * enlarged by a whole factor shrinks back to the exact original. Neither size may be empty.
 */
struct bitmap *bitmap_resize(const struct bitmap *from, int width, int height);
