#include "daemon/picture/raster.h"

enum {
    FULL = LEVEL_FULL,
    HALF = 128,
    /* Levels closer than this look like one flat colour. */
    CONTRAST_MIN = 16,
    /* The brightest and the darkest 1/OUTLIER_PARTS of the pixels may be glints or specks. */
    OUTLIER_PARTS = 100,
};

static int faded(int level, struct rgba pixel)
{
    return level * pixel.alpha / FULL;
}

/* Tells any strong colour from black. */
static int strongest_channel(struct rgba pixel)
{
    return faded(MAX(pixel.red, MAX(pixel.green, pixel.blue)), pixel);
}

/* Tells colours from white and from each other. The weights are those of ITU-R BT.601. */
static int luma(struct rgba pixel)
{
    return faded((299 * pixel.red + 587 * pixel.green + 114 * pixel.blue) / 1000, pixel);
}

/* How much it would mark white paper. */
static int ink(struct rgba pixel)
{
    return faded(FULL - MIN(pixel.red, MIN(pixel.green, pixel.blue)), pixel);
}

void survey_add(struct survey *survey, const struct raster *raster)
{
    colours_add(&survey->colours, raster);
    for (size_t i = 0; i < (size_t)raster->width * raster->height; i++) {
        struct rgba pixel = raster->pixels[i];
        survey->by_channel[strongest_channel(pixel)]++;
        survey->by_luma[luma(pixel)]++;
        survey->by_ink[ink(pixel)]++;
        bool is_bright = MAX(pixel.red, MAX(pixel.green, pixel.blue)) >= HALF;
        survey->clear += FULL - pixel.alpha;
        *(is_bright ? &survey->bright : &survey->dark) += pixel.alpha;
    }
}

/*
 * Whether the picture was drawn for a light page to show through. A few bright accents do not
 * change that, unless the dark is itself a background, such as a tile with rounded corners.
 */
static bool is_dark_on_clear(const struct survey *survey)
{
    return survey->clear > survey->dark / 2 && survey->bright < survey->dark / 4;
}

struct spread {
    measure_fn *measure;
    const uint32_t *counts; /* by level */
    int64_t total;
    int min, greatest;
    double variance;
};

static void spread_find_ends(struct spread *spread, int64_t left_out)
{
    spread->min = 0;
    for (int64_t seen = 0; (seen += spread->counts[spread->min]) <= left_out;)
        spread->min++;
    spread->greatest = FULL;
    for (int64_t seen = 0; (seen += spread->counts[spread->greatest]) <= left_out;)
        spread->greatest--;
}

static struct spread spread_of(const uint32_t *counts, measure_fn *measure)
{
    struct spread spread = {measure, counts};
    double sum = 0, squares = 0;
    for (int level = 0; level <= FULL; level++) {
        spread.total += counts[level];
        sum += (double)counts[level] * level;
        squares += (double)counts[level] * level * level;
    }
    double mean = sum / spread.total;
    spread.variance = squares / spread.total - mean * mean;
    spread_find_ends(&spread, 0);
    return spread;
}

static bool has_contrast(struct spread spread)
{
    return spread.greatest - spread.min >= CONTRAST_MIN;
}

/* Picks the measure under which the picture shows the most, or the one that the eye uses. */
static struct spread best_spread(const struct survey *survey, bool as_the_eye)
{
    struct spread by_channel = spread_of(survey->by_channel, strongest_channel);
    struct spread by_luma = spread_of(survey->by_luma, luma);
    struct spread by_ink = spread_of(survey->by_ink, ink);
    if (is_dark_on_clear(survey))
        return by_ink;
    if (has_contrast(by_luma) && (as_the_eye || by_luma.variance > by_channel.variance))
        return by_luma;
    if (has_contrast(by_channel))
        return by_channel;
    /* A shape cut out of solid black shows in nothing but its transparency. */
    if (by_channel.greatest < HALF && has_contrast(by_ink))
        return by_ink;
    return as_the_eye ? by_luma : by_channel;
}

static struct light judge_levels(const struct survey *survey, const struct picture_options *options)
{
    struct spread spread = best_spread(survey, options->dither || options->threshold);
    if (options->threshold)
        return (struct light){spread.measure, 0, options->threshold * FULL / 100, FULL};
    if (!has_contrast(spread))
        return (struct light){spread.measure, 0, HALF, FULL};
    struct spread bulk = spread;
    spread_find_ends(&bulk, spread.total / OUTLIER_PARTS);
    if (options->dither && has_contrast(bulk))
        spread = bulk;
    return (struct light){spread.measure, spread.min, (spread.min + spread.greatest + 1) / 2,
                          spread.greatest};
}

struct light light_judge(const struct survey *survey, const struct picture_options *options)
{
    struct light light = judge_levels(survey, options);
    if (!options->dither && !options->threshold)
        light.hollows = hollows_find(&survey->colours, &light);
    return light;
}

struct bitmap *raster_light(const struct raster *raster, const struct fitting *fitting,
                            const struct light *light)
{
    struct bitmap *bitmap = bitmap_new(fitting->part.width, fitting->part.height);
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++) {
            struct rgba pixel = fitting_pixel(fitting, raster, x, y);
            bitmap->cells[y * bitmap->width + x] =
                light->measure(pixel) >= light->lit_from && !hollows_contain(light->hollows, pixel);
        }
    }
    return bitmap;
}
