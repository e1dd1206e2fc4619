/* One reader a format. picture.c has matched the file's first bytes before it calls one. */
#pragma once

#include "daemon/picture/raster.h"

struct picture_file {
    const uint8_t *bytes;
    size_t size;
    const struct picture_options *options;
};

struct raster *raster_from_png(const struct picture_file *file, struct error *err);
/* PBM and PGM, plain or raw. */
struct raster *raster_from_netpbm(const struct picture_file *file, struct error *err);
/* Takes any bytes at all. */
struct raster *raster_from_art(const struct picture_file *file, struct error *err);

#define PICTURE_FORMATS_HINT "a PNG, PBM or PGM file, or rows of # and ."
#define PICTURE_RESEND_HINT "send the whole file unchanged (with curl, use --data-binary)"
