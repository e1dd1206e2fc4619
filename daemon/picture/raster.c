#include "daemon/picture/raster.h"

#include <inttypes.h>

bool raster_check_size(uint32_t width, uint32_t height, struct error *err)
{
    if (width > PICTURE_SIDE_MAX_PX || height > PICTURE_SIDE_MAX_PX)
        return FAIL(err, ERROR_TOO_LARGE,
                    "the picture is %" PRIu32 "x%" PRIu32
                    " pixels; shrink it to at most %d pixels a side",
                    width, height, PICTURE_SIDE_MAX_PX);
    return (width && height) ||
           FAIL(err, ERROR_INVALID, "the picture is empty; send one with at least one pixel");
}

struct raster *raster_new(uint32_t width, uint32_t height, struct error *err)
{
    if (!raster_check_size(width, height, err))
        return NULL;
    size_t count = (size_t)width * height;
    struct raster *raster = xcalloc(1, sizeof *raster + count * sizeof(struct rgba));
    raster->width = width;
    raster->height = height;
    for (size_t i = 0; i < count; i++)
        raster->pixels[i] = rgba_grey(0);
    return raster;
}

void raster_free(struct raster *raster)
{
    free(raster);
}
