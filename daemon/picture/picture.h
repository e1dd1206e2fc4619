/* Pictures: image files and text art, decoded and fitted to a panel. Safe on any thread. */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/util/buffer.h"

#define PICTURE_SIDE_MAX_PX 2048
/* Of an animation: its frames, and their pixels in all, as sent and as fitted to the target. */
#define PICTURE_FRAMES_MAX 512
#define PICTURE_PIXELS_MAX 16000000
#define PICTURE_FITTED_PIXELS_MAX (1 << 20)

struct picture {
    int width, height;
    size_t frame_count; /* more than one in an animation */
    struct picture_frame {
        struct bitmap *bitmap;
        int64_t duration_us;
    } * frames;
};

enum fit {
    FIT_AUTO,    /* shrink a picture that is too large, and leave a small one as it is */
    FIT_CONTAIN, /* as large as fits whole */
    FIT_COVER,   /* fill the target, and cut off the rest */
    FIT_STRETCH,
    FIT_NONE, /* pixel for pixel: the middle of one that is too large */
};

/* Apart from the target, all zero is the default. */
struct picture_options {
    int width, height; /* the target; a picture of just this size lands pixel for pixel */
    enum fit fit;
    bool dither;
    int threshold; /* lit from this many percent of white, 1 to 100; 0 to judge by the picture */
};

/* Whether it starts as an image file of a format that we read. */
bool picture_is_file(const void *bytes, size_t size);
/* Tells the format by the content. The result is no larger than the target. */
struct picture *picture_decode(const uint8_t *bytes, size_t size,
                               const struct picture_options *options, struct error *err);
/* A still picture, which takes the bitmap. */
struct picture *picture_new_still(struct bitmap *bitmap);
/* Takes the bitmap, which is as large as any before it. A zeroed picture has no frames yet. */
void picture_add_frame(struct picture *picture, struct bitmap *bitmap, int64_t duration_us);
void picture_free(struct picture *picture);
DEFINE_AUTO(struct picture, picture_free)

/* Each appends a file that picture_decode reads back the same. In the PNG, a pixel is a square. */
void picture_write_png(const struct bitmap *bitmap, int square_px, struct buffer *out);
void picture_write_pbm(const struct bitmap *bitmap, struct buffer *out);
