/* A picture as its file has it: full size and in colour. */
#pragma once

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
/* All opaque black. Checks the size before allocating. */
struct raster *raster_new(uint32_t width, uint32_t height, struct error *err);
void raster_free(struct raster *raster);
DEFINE_AUTO(struct raster, raster_free)
