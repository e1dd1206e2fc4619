/* Pictures: image files and text art, decoded and fitted to a panel. Safe on any thread. */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/util/buffer.h"

#define PICTURE_SIDE_MAX_PX 2048
/* Limits on an animation: its frames, and their total pixels as sent and after fitting. */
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
    unsigned sharers;
};

enum fit {
    FIT_AUTO,    /* shrink a picture that is too large, and leave a small one as it is */
    FIT_CONTAIN, /* as large as fits whole */
    FIT_COVER,   /* fill the target, and cut off the rest */
    FIT_STRETCH,
    FIT_NONE, /* do not scale; crop a picture that is too large */
};

/* Which part of a picture is kept when the rest is cut off. */
enum keep { KEEP_MIDDLE, KEEP_START, KEEP_END };

/* Apart from the target, all zero is the default. */
struct picture_options {
    int width, height; /* the target size; a picture of exactly this size is not scaled */
    enum fit fit;
    int threshold; /* pixels from this percentage of white (1 to 100) are lit; 0 is automatic */
    enum keep keep_x, keep_y;
    bool dither;
    bool scrolls; /* FIT_AUTO, FIT_COVER and FIT_NONE then let it be wider than the target */
};

/* Whether the bytes start with the signature of an image format that we can read. */
bool picture_is_file(const void *bytes, size_t size);
/* Whether the first row of this UTF-8 text that is not blank is text art. */
bool picture_begins_as_art(const char *text);
/* Detects the format from the bytes. The result is no larger than the target, unless it scrolls. */
struct picture *picture_decode(const uint8_t *bytes, size_t size,
                               const struct picture_options *options, struct error *err);
/* Returns a picture of one frame. Takes ownership of the bitmap. */
struct picture *picture_new_still(struct bitmap *bitmap);
/*
 * Appends a frame, and takes ownership of the bitmap. All frames must have the same size. A zeroed
 * picture has no frames yet.
 */
void picture_add_frame(struct picture *picture, struct bitmap *bitmap, int64_t duration_us);
/* Returns the number of pixels in all its frames together. */
size_t picture_pixel_count(const struct picture *picture);
/* Whether they have the same frames, with the same durations. */
bool picture_equal(const struct picture *a, const struct picture *b);
/* Adds a reference, which picture_free() drops. Only one thread may use a shared picture's count.
 */
struct picture *picture_share(struct picture *picture);
void picture_free(struct picture *picture);
DEFINE_AUTO(struct picture, picture_free)

/*
 * These append an image file that picture_decode() reads back unchanged. In the PNG, each pixel
 * becomes a square of `square_px`.
 */
void picture_write_png(const struct bitmap *bitmap, int square_px, struct buffer *out);
void picture_write_pbm(const struct bitmap *bitmap, struct buffer *out);
