#include <limits.h>
#include <string.h>

#include "chipdrv/base/memory.h"
#include "daemon/picture/formats/readers.h"

enum {
    DIRECTORY_OFFSET_AT = 4,
    ENTRY_SIZE = 12,
    ENTRY_VALUE_AT = 8,
    TAG_ORIENTATION = 0x0112,
};

/* Indexed by the value of the orientation tag. */
static const struct orientation orientations[] = {
    [2] = {.mirrors_x = true},
    [3] = {.mirrors_x = true, .mirrors_y = true},
    [4] = {.mirrors_y = true},
    [5] = {.swaps_axes = true},
    [6] = {.swaps_axes = true, .mirrors_x = true},
    [7] = {.swaps_axes = true, .mirrors_x = true, .mirrors_y = true},
    [8] = {.swaps_axes = true, .mirrors_y = true},
};

struct tiff {
    const uint8_t *bytes;
    size_t size;
};

/* Returns 0 for a number that lies past the end. */
static uint32_t number_at(struct tiff tiff, uint64_t offset, size_t size)
{
    if (offset + size > tiff.size)
        return 0;
    bool is_big_endian = tiff.bytes[0] == 'M';
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << CHAR_BIT | tiff.bytes[offset + (is_big_endian ? i : size - 1 - i)];
    return number;
}

void exif_read_orientation(const uint8_t *bytes, size_t size, struct orientation *orientation)
{
    static const char magic[] = "Exif\0";
    if (size < sizeof magic || memcmp(bytes, magic, sizeof magic) != 0)
        return;
    const struct tiff tiff = {bytes + sizeof magic, size - sizeof magic};
    uint64_t at = number_at(tiff, DIRECTORY_OFFSET_AT, sizeof(uint32_t));
    uint32_t left = number_at(tiff, at, sizeof(uint16_t));
    for (at += sizeof(uint16_t); left && at < tiff.size; left--, at += ENTRY_SIZE) {
        uint32_t value = number_at(tiff, at + ENTRY_VALUE_AT, sizeof(uint16_t));
        if (number_at(tiff, at, sizeof(uint16_t)) == TAG_ORIENTATION &&
            value < COUNT_OF(orientations))
            *orientation = orientations[value];
    }
}
