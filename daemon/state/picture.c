/* A frame's cells are saved in hex: pixels as for the frame command, a digit as two bytes. */
#include <ctype.h>

#include "chipdrv/base/clock.h"
#include "daemon/content/frame.h"
#include "daemon/state/private.h"

/* These limits exceed what a request can produce, so every accepted picture can be restored. */
enum { SIDE_MAX = 1 << 20 };
#define FRAME_LONGEST_US (PICTURE_FRAMES_MAX * 3600 * US_PER_S)

json_t *state_write_picture(const struct picture *picture, bool digits)
{
    struct surface surface = {false, picture->width, picture->height};
    json_t *frames = json_array();
    for (size_t i = 0; i < picture->frame_count; i++) {
        const struct picture_frame *frame = &picture->frames[i];
        AUTO(buffer_clear) struct buffer hex = {0};
        for (int x = 0; digits && x < picture->width; x++)
            buffer_printf(&hex, "%04x", frame->bitmap->cells[x]);
        if (!digits)
            frame_write_hex(&surface, frame->bitmap, "", &hex);
        json_array_append_new(frames,
                              json_pack("{sI ss}", "duration_us", (json_int_t)frame->duration_us,
                                        "cells", hex.bytes));
    }
    return json_pack("{si si so}", "width", picture->width, "height", picture->height, "frames",
                     frames);
}

static bool read_hex(const char *hex, struct buffer *bytes)
{
    for (; isxdigit((unsigned char)hex[0]) && isxdigit((unsigned char)hex[1]); hex += 2)
        buffer_append(bytes, &(uint8_t){strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16)}, 1);
    return !*hex;
}

static struct bitmap *read_cells(const char *hex, const struct picture *picture, bool digits)
{
    AUTO(buffer_clear) struct buffer buffer = {0};
    if (!read_hex(hex, &buffer))
        return NULL;
    const uint8_t *bytes = (uint8_t *)buffer.bytes;
    if (!digits)
        return frame_unpack(&(struct surface){false, picture->width, picture->height}, bytes,
                            buffer.size, &(struct error){0});
    if (!bytes || picture->height != 1 || buffer.size != 2 * (size_t)picture->width)
        return NULL;
    struct bitmap *bitmap = bitmap_new(picture->width, 1);
    for (int x = 0; x < picture->width; x++)
        bitmap->cells[x] = bytes[2 * x] << 8 | bytes[2 * x + 1];
    return bitmap;
}

static bool read_frames(json_t *frames, bool digits, struct picture *picture)
{
    size_t count = json_array_size(frames);
    if (count < 1 || count > PICTURE_FRAMES_MAX)
        return false;
    picture->frames = NEW_ARRAY(struct picture_frame, count);
    while (picture->frame_count < count) {
        json_int_t duration_us;
        const char *hex;
        if (json_unpack(json_array_get(frames, picture->frame_count), "{sI ss}", "duration_us",
                        &duration_us, "cells", &hex) != 0 ||
            duration_us < (count > 1 ? US_PER_MS : 0) || duration_us > FRAME_LONGEST_US)
            return false;
        struct bitmap *bitmap = read_cells(hex, picture, digits);
        if (!bitmap)
            return false;
        picture->frames[picture->frame_count++] = (struct picture_frame){bitmap, duration_us};
    }
    return true;
}

struct picture *state_read_picture(json_t *json, bool digits, struct error *err)
{
    AUTO(picture_free) struct picture *picture = NEW(struct picture);
    json_int_t width = 0, height = 0;
    json_t *frames = NULL;
    json_unpack(json, "{sI sI so}", "width", &width, "height", &height, "frames", &frames);
    picture->width = CLAMP(width, 1, SIDE_MAX);
    picture->height = CLAMP(height, 1, SIDE_MAX);
    if (picture->width == width && picture->height == height &&
        read_frames(frames, digits, picture))
        return TAKE(picture);
    error_set(err, ERROR_INVALID, "a picture's frames do not match its size");
    return NULL;
}
