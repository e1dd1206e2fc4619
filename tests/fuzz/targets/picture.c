/* An image file or text art. Its size picks the room and the options. */
#include <endian.h>
#include <zlib.h>

#include "daemon/picture/picture.h"
#include "tests/fuzz/fuzz.h"

static const struct picture_options rooms[] = {
    {32, 8},
    {16, 16, FIT_CONTAIN, .dither = true},
    {24, 5, FIT_COVER, .threshold = 1},
    {3, 40, FIT_STRETCH},
    {9, 7, FIT_NONE, .threshold = 100},
    {1, 1, FIT_COVER, .dither = true, .threshold = 30},
    {7, 3, FIT_STRETCH, .dither = true},
    {12, 8, .scrolls = true},
    {10, 4, FIT_COVER, .keep_x = KEEP_END, .keep_y = KEEP_START},
};

/* Else libpng would refuse nearly every mutation before our code saw it. */
static void fix_png_checksums(uint8_t *bytes, size_t size)
{
    enum { SIGNATURE = 8, WORD = 4, FRAMING = 3 * WORD };
    if (size < SIGNATURE || memcmp(bytes, "\x89PNG", WORD) != 0)
        return;
    uint32_t length;
    for (size_t at = SIGNATURE; size - at >= FRAMING; at += FRAMING + length) {
        memcpy(&length, bytes + at, WORD);
        length = be32toh(length);
        if (length > size - at - FRAMING)
            return;
        uint32_t sum = htobe32(crc32(0, bytes + at + WORD, WORD + length));
        memcpy(bytes + at + 2 * WORD + length, &sum, WORD);
    }
}

static void check_reads_back(const struct bitmap *bitmap)
{
    AUTO(buffer_clear) struct buffer file = {0};
    picture_write_pbm(bitmap, &file);
    struct picture_options room = {bitmap->width, bitmap->height};
    AUTO(picture_free)
    struct picture *read =
        picture_decode((uint8_t *)file.bytes, file.size, &room, &(struct error){0});
    REQUIRE(read && bitmap_equal(read->frames->bitmap, bitmap));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (!size)
        return 0;
    AUTO_FREE uint8_t *file = memcpy(NEW_ARRAY(uint8_t, size), bytes, size);
    fix_png_checksums(file, size);
    const struct picture_options *room = &rooms[size % COUNT_OF(rooms)];
    struct error err = {0};
    AUTO(picture_free) struct picture *picture = picture_decode(file, size, room, &err);
    if (!picture) {
        REQUIRE(*err.text);
        return 0;
    }
    REQUIRE((picture->width <= room->width || room->scrolls) && picture->height <= room->height);
    REQUIRE(picture->frame_count >= 1 && picture->frame_count <= PICTURE_FRAMES_MAX);
    for (size_t i = 0; i < picture->frame_count; i++) {
        const struct picture_frame *frame = &picture->frames[i];
        REQUIRE(frame->bitmap->width == picture->width && frame->bitmap->height == picture->height);
        REQUIRE(picture->frame_count == 1 || frame->duration_us > 0);
    }
    check_reads_back(picture->frames->bitmap);
    return 0;
}
