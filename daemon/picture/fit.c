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

/* A picture that scrolls is fitted to a target that is as wide as it needs. */
static int target_width(int width, int height, const struct picture_options *options)
{
    if (!options->scrolls || options->fit == FIT_CONTAIN || options->fit == FIT_STRETCH)
        return options->width;
    bool is_scaled =
        options->fit == FIT_COVER || (options->fit == FIT_AUTO && height > options->height);
    return MAX(options->width, is_scaled ? length_scaled(width, options->height, height) : width);
}

static int kept_from(enum keep keep, int spare)
{
    return keep == KEEP_START ? 0 : (keep == KEEP_END ? spare : spare / 2);
}

/* Whether the edges of an enlarged part would fall inside pixels of the picture. */
static bool splits_pixels(const struct fitting *fitting, int width, int height)
{
    const struct rect *part = &fitting->part;
    if (part->width >= fitting->width && part->height >= fitting->height)
        return false;
    return (int64_t)part->width * fitting->height != (int64_t)part->height * fitting->width ||
           (width - part->width) % 2 || (height - part->height) % 2;
}

struct fitting fitting_for(int width, int height, const struct picture_options *options)
{
    const struct rect whole = {0, 0, width, height},
                      target = {0, 0, target_width(width, height, options), options->height};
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
    if (options->fit == FIT_COVER && splits_pixels(&fitting, width, height)) {
        fitting.part = target;
        fitting.zoomed_width = MAX(target.width, length_scaled(width, target.height, height));
        fitting.zoomed_height = MAX(target.height, length_scaled(height, target.width, width));
        width = fitting.zoomed_width;
        height = fitting.zoomed_height;
    }
    fitting.part.x = kept_from(options->keep_x, width - fitting.part.width);
    fitting.part.y = kept_from(options->keep_y, height - fitting.part.height);
    return fitting;
}
