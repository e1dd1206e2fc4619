#include "daemon/content/frame.h"

#include <string.h>

enum { FOURTEEN_SEGMENTS = 14 };

static int row_size(const struct surface *surface)
{
    return surface->digits ? surface->width * (surface_has_fourteen(surface) ? 2 : 1)
                           : (surface->width + 7) / 8;
}

/* Returns the LED that bit 7 of this digit's byte stands for. */
static uint16_t dot_of(const struct surface *surface, int digit)
{
    return surface->leds[digit] & CELL_POINT ? CELL_POINT : CELL_COLON;
}

/* The two bytes of a digit of fourteen, the low one first. */
static uint16_t unpack_fourteen(const struct surface *surface, int digit, const uint8_t *bytes)
{
    unsigned word = bytes[0] | bytes[1] << 8;
    uint16_t cell = word >> FOURTEEN_SEGMENTS & 1 ? dot_of(surface, digit) : 0;
    for (int bit = 0; bit < FOURTEEN_SEGMENTS; bit++)
        cell |= (word >> bit & 1) << led_of_fourteen(bit);
    return cell;
}

static unsigned pack_fourteen(const struct surface *surface, int digit, uint16_t cell)
{
    unsigned word = (cell & dot_of(surface, digit) ? 1U : 0) << FOURTEEN_SEGMENTS;
    for (int bit = 0; bit < FOURTEEN_SEGMENTS; bit++)
        word |= (cell >> led_of_fourteen(bit) & 1U) << bit;
    return word;
}

struct bitmap *frame_unpack(const struct surface *surface, const uint8_t *bytes, size_t size,
                            struct error *err)
{
    bool fourteen = surface_has_fourteen(surface);
    size_t expected = (size_t)row_size(surface) * surface->height;
    if (size != expected) {
        error_set(err, ERROR_INVALID, "this panel takes %zu bytes, not %zu; send ", expected, size);
        if (surface->digits)
            error_append(err, "%s for each digit", fourteen ? "two" : "one");
        else
            error_append(err, "%d rows of %d", surface->height, row_size(surface));
        error_append(err, " (with curl, use --data-binary)");
        return NULL;
    }

    struct bitmap *bitmap = bitmap_new(surface->width, surface->height);
    for (int y = 0; y < surface->height; y++) {
        const uint8_t *row = bytes + y * row_size(surface);
        for (int x = 0; x < surface->width; x++) {
            if (fourteen)
                bitmap_set(bitmap, x, y, unpack_fourteen(surface, x, &row[2 * x]));
            else if (surface->digits)
                bitmap_set(bitmap, x, y,
                           (row[x] & CELL_SEGMENTS) | (row[x] >> 7 ? dot_of(surface, x) : 0));
            else
                bitmap_set(bitmap, x, y, row[x / 8] >> (7 - x % 8) & 1);
        }
    }
    return bitmap;
}

static uint8_t frame_byte(const struct surface *surface, const struct bitmap *bitmap, int column,
                          int y)
{
    if (surface->digits) {
        uint16_t cell = bitmap_get(bitmap, column, y);
        return (cell & CELL_SEGMENTS) | (cell & dot_of(surface, column) ? 0x80 : 0);
    }
    uint8_t byte = 0;
    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | bitmap_get(bitmap, column * 8 + bit, y);
    return byte;
}

void frame_write_hex(const struct surface *surface, const struct bitmap *bitmap,
                     const char *separator, struct buffer *out)
{
    static const char hex[] = "0123456789abcdef";
    bool fourteen = surface_has_fourteen(surface);
    int size = row_size(surface);
    for (int y = 0; y < surface->height; y++) {
        for (int column = 0; column < size; column++) {
            uint8_t byte =
                fourteen ? pack_fourteen(surface, column / 2, bitmap_get(bitmap, column / 2, y)) >>
                               column % 2 * 8
                         : frame_byte(surface, bitmap, column, y);
            if (y || column)
                buffer_append(out, separator, strlen(separator));
            buffer_append(out, (char[]){hex[byte >> 4], hex[byte & 0xF]}, 2);
        }
    }
}
