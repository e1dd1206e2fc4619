/* One reader a format. picture.c has matched the file's first bytes before it calls one. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "daemon/picture/raster.h"

struct picture_file {
    const uint8_t *bytes;
    size_t size;
    const struct picture_options *options;
};

struct raster *raster_from_png(const struct picture_file *file, struct error *err);
/* Upright, and reduced while it is decoded where the target is far smaller. */
struct raster *raster_from_jpeg(const struct picture_file *file, struct error *err);
/* PBM and PGM, plain or raw. */
struct raster *raster_from_netpbm(const struct picture_file *file, struct error *err);
/* Takes any bytes at all. */
struct raster *raster_from_art(const struct picture_file *file, struct error *err);

/* Gets each frame whole, as a viewer would show it, and all of one size. */
typedef bool frame_fn(void *context, const struct raster *frame, int64_t duration_us,
                      struct error *err);
bool gif_play(const struct picture_file *file, frame_fn *on_frame, void *context,
              struct error *err);

#define PICTURE_FORMATS_HINT "a PNG, GIF, JPEG, PBM or PGM file, or rows of # and ."
#define PICTURE_RESEND_HINT "send the whole file unchanged (with curl, use --data-binary)"

/* The one thing that we need from a camera's notes: which way is up. */

/* What makes the stored pixels upright, in this order. All false leaves them alone. */
struct orientation {
    bool swaps_axes, mirrors_x, mirrors_y;
};

/* Takes the body of a JPEG's APP1 segment. Changes nothing if that states no orientation. */
void exif_read_orientation(const uint8_t *bytes, size_t size, struct orientation *orientation);
