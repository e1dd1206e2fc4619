#include "daemon/picture/light.h"

enum {
    FULL = UINT8_MAX,
    HALF = 128,
    /* Levels closer than this look like one flat colour. */
    CONTRAST_MIN = 16,
};

/* A way to give a pixel a level from 0 to FULL. */
typedef int measure_fn(struct rgba pixel);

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

static size_t pixel_count(const struct raster *raster)
{
    return (size_t)raster->width * raster->height;
}

/*
 * Whether the picture was drawn for a light page to show through. A few bright accents do not
 * change that, unless the dark is itself a background, such as a tile with rounded corners.
 */
static bool is_dark_on_clear(const struct raster *raster)
{
    int64_t clear = 0, dark = 0, bright = 0;
    for (size_t i = 0; i < pixel_count(raster); i++) {
        struct rgba pixel = raster->pixels[i];
        bool is_bright = MAX(pixel.red, MAX(pixel.green, pixel.blue)) >= HALF;
        clear += FULL - pixel.alpha;
        *(is_bright ? &bright : &dark) += pixel.alpha;
    }
    return clear > dark / 2 && bright < dark / 4;
}

struct survey {
    measure_fn *measure;
    int least, greatest;
    double variance;
};

static struct survey survey_of(const struct raster *raster, measure_fn *measure)
{
    struct survey survey = {measure, .least = FULL};
    int64_t sum = 0, squares = 0;
    for (size_t i = 0; i < pixel_count(raster); i++) {
        int level = measure(raster->pixels[i]);
        survey.least = MIN(survey.least, level);
        survey.greatest = MAX(survey.greatest, level);
        sum += level;
        squares += level * level;
    }
    double count = pixel_count(raster), mean = sum / count;
    survey.variance = squares / count - mean * mean;
    return survey;
}

static bool has_contrast(struct survey survey)
{
    return survey.greatest - survey.least >= CONTRAST_MIN;
}

/* Picks the measure under which the picture shows the most. */
static struct survey best_survey(const struct raster *raster)
{
    if (is_dark_on_clear(raster))
        return survey_of(raster, ink);
    struct survey by_channel = survey_of(raster, strongest_channel);
    struct survey by_luma = survey_of(raster, luma);
    if (has_contrast(by_luma) && by_luma.variance > by_channel.variance)
        return by_luma;
    if (has_contrast(by_channel))
        return by_channel;
    /* A shape cut out of solid black shows in nothing but its transparency. */
    struct survey by_ink = survey_of(raster, ink);
    return by_channel.greatest < HALF && has_contrast(by_ink) ? by_ink : by_channel;
}

struct bitmap *raster_light(const struct raster *raster)
{
    struct survey survey = best_survey(raster);
    int lit_from = has_contrast(survey) ? (survey.least + survey.greatest + 1) / 2 : HALF;
    struct bitmap *bitmap = bitmap_new(raster->width, raster->height);
    for (size_t i = 0; i < pixel_count(raster); i++)
        bitmap->cells[i] = survey.measure(raster->pixels[i]) >= lit_from;
    return bitmap;
}
