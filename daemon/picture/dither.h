/* Showing shades of grey as more or fewer lit pixels. */
#pragma once

#include "daemon/picture/fit.h"
#include "daemon/picture/light.h"

/* A picture that `moves` gets a fixed pattern, so that its still parts do not shimmer. */
struct bitmap *raster_dither(const struct raster *raster, const struct fitting *fitting,
                             const struct light *light, bool moves);
