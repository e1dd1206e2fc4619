/* There is one reader for each format. picture.c chooses it by the file's first bytes. */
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
/* Turns the picture upright. If the target is far smaller, it is scaled down during decoding. */
struct raster *raster_from_jpeg(const struct picture_file *file, struct error *err);
struct raster *raster_from_bmp(const struct picture_file *file, struct error *err);
/* XBM has no fixed signature, because comments may come first. */
bool xbm_matches(const struct picture_file *file);
struct raster *raster_from_xbm(const struct picture_file *file, struct error *err);
/* Reads PBM, PGM and PPM, both plain and raw. */
struct raster *raster_from_netpbm(const struct picture_file *file, struct error *err);
/* Reads text art. Text art has no signature, so this may be given any bytes at all. */
struct raster *raster_from_art(const struct picture_file *file, struct error *err);

/* Receives each frame fully composed, as a viewer would show it. All frames have the same size. */
typedef bool frame_fn(void *context, const struct raster *frame, int64_t duration_us,
                      struct error *err);
bool gif_play(const struct picture_file *file, frame_fn *on_frame, void *context,
              struct error *err);

#define PICTURE_FORMATS_HINT "a PNG, GIF, JPEG, BMP, XBM, PBM, PGM or PPM file, or rows of # and ."
#define PICTURE_RESEND_HINT "send the whole file unchanged (with curl, use --data-binary)"

/* The EXIF orientation: the steps, in this order, that turn the stored pixels upright. */
struct orientation {
    bool swaps_axes, mirrors_x, mirrors_y;
};

/* Parses the body of a JPEG's APP1 segment. Changes nothing if that states no orientation. */
void exif_read_orientation(const uint8_t *bytes, size_t size, struct orientation *orientation);
