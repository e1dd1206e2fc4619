#include "daemon/picture/raster.h"

int length_scaled(int length, int numerator, int denominator)
{
    return MAX(1, ((int64_t)length * numerator + denominator / 2) / denominator);
}

/* Returns the largest rectangle with the aspect ratio of `shape` that fits in `bounds`. */
static struct rect largest_within(struct rect shape, struct rect bounds)
{
    if ((int64_t)shape.width * bounds.height > (int64_t)shape.height * bounds.width)
        bounds.height = length_scaled(shape.height, bounds.width, shape.width);
    else
        bounds.width = length_scaled(shape.width, bounds.height, shape.height);
    return bounds;
}

struct fitting fitting_for(int width, int height, const struct picture_options *options)
{
    const struct rect whole = {0, 0, width, height},
                      target = {0, 0, options->width, options->height};
    const struct rect common = {0, 0, MIN(width, target.width), MIN(height, target.height)};
    const struct {
        struct rect part, size;
    } ways[] =
        {
            [FIT_AUTO] = {whole, largest_within(whole, common)},
            [FIT_CONTAIN] = {whole, largest_within(whole, target)},
            [FIT_COVER] = {largest_within(target, whole), target},
            [FIT_STRETCH] = {whole, target},
            [FIT_NONE] = {common, common},
        },
      *way = &ways[options->fit];

    struct fitting fitting = {way->part, way->size.width, way->size.height};
    fitting.part.x = (width - fitting.part.width) / 2;
    fitting.part.y = (height - fitting.part.height) / 2;
    return fitting;
}
