#include <limits.h>
#include <string.h>

#include "daemon/picture/formats/readers.h"

enum { MAGIC_SIZE = 2, HIGH_BIT = 0x80 };

/* In the order of the digits in their signatures: 1 to 3 if plain, and 4 to 6 if raw. */
enum kind { PBM, PGM, PPM, KINDS };

struct reader {
    const uint8_t *next, *end;
    enum kind kind;
    bool is_raw; /* samples are bytes or bits, not decimal */
    uint32_t white;
};

static bool fail_damaged(const struct reader *reader, const char *cause, struct error *err)
{
    static const char *const names[] = {[PBM] = "PBM", [PGM] = "PGM", [PPM] = "PPM"};
    return FAIL(err, ERROR_INVALID, "the %s is damaged (%s); " PICTURE_RESEND_HINT,
                names[reader->kind], cause);
}

static bool has_bytes(const struct reader *reader, size_t count, struct error *err)
{
    return (size_t)(reader->end - reader->next) >= count ||
           fail_damaged(reader, "it is cut short", err);
}

static bool is_at(const struct reader *reader, const char *characters)
{
    return reader->next < reader->end && *reader->next && strchr(characters, *reader->next);
}

static void skip_comment(struct reader *reader)
{
    if (is_at(reader, "#"))
        while (reader->next < reader->end && !is_at(reader, "\r\n"))
            reader->next++;
}

static bool skip_one_blank(struct reader *reader)
{
    skip_comment(reader);
    bool found = is_at(reader, " \t\r\n\v\f");
    reader->next += found;
    return found;
}

/* A number too large for the type is clamped to UINT32_MAX. */
static bool read_decimal(struct reader *reader, size_t digits_max, uint32_t *number,
                         struct error *err)
{
    while (skip_one_blank(reader))
        continue;
    if (!has_bytes(reader, 1, err))
        return false;
    uint64_t sum = 0;
    size_t digits = 0;
    for (; digits < digits_max && is_at(reader, "0123456789"); digits++) {
        sum = sum * 10 + (*reader->next++ - '0');
        sum = MIN(sum, UINT32_MAX);
    }
    *number = sum;
    return digits || fail_damaged(reader, "a number is missing", err);
}

static bool read_header(struct reader *reader, uint32_t *width, uint32_t *height, struct error *err)
{
    if (!read_decimal(reader, SIZE_MAX, width, err) ||
        !read_decimal(reader, SIZE_MAX, height, err) ||
        (reader->kind != PBM && !read_decimal(reader, SIZE_MAX, &reader->white, err)))
        return false;
    if (reader->white < 1 || reader->white > UINT16_MAX)
        return fail_damaged(reader, "its greatest value is not from 1 to 65535", err);
    return has_bytes(reader, 1, err) &&
           (skip_one_blank(reader) || fail_damaged(reader, "its header has no end", err));
}

static int channels_of(const struct reader *reader)
{
    return reader->kind == PPM ? 3 : 1;
}

static size_t raw_row_size(const struct reader *reader, uint32_t width)
{
    if (reader->kind == PBM)
        return (width + CHAR_BIT - 1) / CHAR_BIT;
    return (size_t)width * channels_of(reader) * (reader->white > UINT8_MAX ? 2 : 1);
}

static uint32_t raw_sample(const struct reader *reader, int x)
{
    const uint8_t *row = reader->next;
    if (reader->kind == PBM)
        return (row[x / CHAR_BIT] & HIGH_BIT >> x % CHAR_BIT) != 0;
    return reader->white > UINT8_MAX ? row[2 * x] << CHAR_BIT | row[2 * x + 1] : row[x];
}

/* `index` counts the samples of a row. */
static bool read_level(struct reader *reader, int index, uint8_t *level, struct error *err)
{
    uint32_t sample;
    if (reader->is_raw)
        sample = raw_sample(reader, index);
    else if (!read_decimal(reader, reader->kind == PBM ? 1 : SIZE_MAX, &sample, err))
        return false;
    if (sample > reader->white)
        return fail_damaged(reader, "a pixel is above the greatest value", err);
    *level = sample * UINT8_MAX / reader->white;
    return true;
}

static bool read_row(struct reader *reader, struct rgba *pixels, int width, struct error *err)
{
    size_t raw_size = reader->is_raw ? raw_row_size(reader, width) : 0;
    if (!has_bytes(reader, raw_size, err))
        return false;
    int channels = channels_of(reader);
    for (int x = 0; x < width; x++) {
        uint8_t levels[3] = {0};
        for (int i = 0; i < channels; i++)
            if (!read_level(reader, x * channels + i, &levels[i], err))
                return false;
        pixels[x] = channels == 1 ? rgba_grey(levels[0])
                                  : (struct rgba){levels[0], levels[1], levels[2], UINT8_MAX};
    }
    reader->next += raw_size;
    return true;
}

/* A header written on Windows ends in CRLF. Only the file's size shows that the LF is no pixel. */
static void skip_stray_line_feed(struct reader *reader, const struct raster *raster)
{
    size_t size = raw_row_size(reader, raster->width) * raster->height;
    if (reader->next[-1] == '\r' && is_at(reader, "\n") &&
        (size_t)(reader->end - reader->next) > size)
        reader->next++;
}

struct raster *raster_from_netpbm(const struct picture_file *file, struct error *err)
{
    int number = file->bytes[1] - '1';
    struct reader reader = {
        .next = file->bytes + MAGIC_SIZE,
        .end = file->bytes + file->size,
        .kind = number % KINDS,
        .is_raw = number >= KINDS,
        .white = 1,
    };
    uint32_t width, height;
    if (!read_header(&reader, &width, &height, err))
        return NULL;
    AUTO(raster_free) struct raster *raster = raster_new(width, height, err);
    if (!raster)
        return NULL;
    skip_stray_line_feed(&reader, raster);
    for (int y = 0; y < raster->height; y++)
        if (!read_row(&reader, &raster->pixels[y * raster->width], raster->width, err))
            return NULL;
    return TAKE(raster);
}

void picture_write_pbm(const struct bitmap *bitmap, struct buffer *out)
{
    buffer_printf(out, "P4\n%d %d\n", bitmap->width, bitmap->height);
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x += CHAR_BIT) {
            uint8_t byte = 0;
            for (int bit = 0; bit < CHAR_BIT; bit++)
                byte |= bitmap_get(bitmap, x + bit, y) ? HIGH_BIT >> bit : 0;
            buffer_append(out, &byte, 1);
        }
    }
}
