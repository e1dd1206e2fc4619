/* Windows and OS/2 bitmaps. Every number in them is little-endian. */
#include <limits.h>

#include "daemon/picture/formats/readers.h"

enum { PIXELS_OFFSET_AT = 10, HEADER_AT = 14, MASKS_AT = 54, PALETTE_MAX = 256 };

/* The size of the header tells its version. */
enum { HEADER_CORE = 12, HEADER_INFO = 40, HEADER_WITH_ALPHA = 56, HEADER_OS2 = 64 };

enum compression { PLAIN = 0, RLE8 = 1, RLE4 = 2, BITFIELDS = 3, ALPHA_BITFIELDS = 6 };

/* What may follow a zero byte in run-length encoding. A greater value counts literal pixels. */
enum escape { END_OF_ROW, END_OF_PICTURE, JUMP };

enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

struct bmp {
    const struct picture_file *file;
    uint32_t header_size, width, height, depth, compression, colour_count;
    size_t pixels_at;
    bool is_top_down;
    uint32_t masks[CHANNELS];
    struct rgba palette[PALETTE_MAX];
    struct raster *raster;
};

static bool fail_damaged(const char *cause, struct error *err)
{
    return FAIL(err, ERROR_INVALID, "the BMP is damaged (%s); " PICTURE_RESEND_HINT, cause);
}

static bool has_bytes(const struct bmp *bmp, size_t at, size_t count, struct error *err)
{
    return (at <= bmp->file->size && count <= bmp->file->size - at) ||
           fail_damaged("it is cut short", err);
}

static uint32_t number_at(const struct bmp *bmp, size_t at, int size)
{
    uint32_t number = 0;
    while (size--)
        number = number << CHAR_BIT | bmp->file->bytes[at + size];
    return number;
}

static bool read_header(struct bmp *bmp, struct error *err)
{
    if (!has_bytes(bmp, HEADER_AT, 4, err))
        return false;
    bmp->pixels_at = number_at(bmp, PIXELS_OFFSET_AT, 4);
    bmp->header_size = number_at(bmp, HEADER_AT, 4);
    bool is_core = bmp->header_size == HEADER_CORE;
    if (!is_core && bmp->header_size < HEADER_INFO)
        return fail_damaged("its header has an unknown size", err);
    if (!has_bytes(bmp, HEADER_AT, bmp->header_size, err))
        return false;
    int side_size = is_core ? 2 : 4;
    bmp->width = number_at(bmp, HEADER_AT + 4, side_size);
    bmp->height = number_at(bmp, HEADER_AT + 4 + side_size, side_size);
    bmp->depth = number_at(bmp, HEADER_AT + 6 + 2 * side_size, 2);
    bmp->compression = is_core ? PLAIN : number_at(bmp, HEADER_AT + 16, 4);
    bmp->colour_count = is_core ? 0 : number_at(bmp, HEADER_AT + 32, 4);
    bmp->is_top_down = bmp->height > INT32_MAX;
    if (bmp->is_top_down)
        bmp->height = -bmp->height;
    return bmp->pixels_at >= HEADER_AT + bmp->header_size ||
           fail_damaged("its pixels start inside its header", err);
}

static bool check_kind(const struct bmp *bmp, struct error *err)
{
    static const struct {
        uint32_t compression, depth;
    } kinds[] = {
        {PLAIN, 1},
        {PLAIN, 2},
        {PLAIN, 4},
        {PLAIN, 8},
        {PLAIN, 16},
        {PLAIN, 24},
        {PLAIN, 32},
        {RLE4, 4},
        {RLE8, 8},
        {BITFIELDS, 16},
        {BITFIELDS, 32},
        {ALPHA_BITFIELDS, 16},
        {ALPHA_BITFIELDS, 32},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i].compression == bmp->compression && kinds[i].depth == bmp->depth)
            return true;
    return FAIL(err, ERROR_INVALID,
                "this kind of BMP is not supported (compression %u, %u bits a pixel); "
                "save it uncompressed, or as PNG",
                (unsigned)bmp->compression, (unsigned)bmp->depth);
}

/* The palette lies between the header and the pixels, and may be shorter than the depth allows. */
static bool read_palette(struct bmp *bmp, struct error *err)
{
    size_t at = HEADER_AT + bmp->header_size, entry_size = bmp->header_size == HEADER_CORE ? 3 : 4;
    size_t count = MIN((bmp->pixels_at - at) / entry_size, 1U << bmp->depth);
    if (!bmp->colour_count || bmp->colour_count > count)
        bmp->colour_count = count;
    if (!has_bytes(bmp, at, bmp->colour_count * entry_size, err))
        return false;
    for (size_t i = 0; i < bmp->colour_count; i++) {
        const uint8_t *entry = bmp->file->bytes + at + i * entry_size;
        bmp->palette[i] = (struct rgba){entry[2], entry[1], entry[0], UINT8_MAX};
    }
    return true;
}

static bool read_masks(struct bmp *bmp, struct error *err)
{
    static const uint32_t of_16_bits[CHANNELS] = {0x7C00, 0x3E0, 0x1F};
    static const uint32_t of_bytes[CHANNELS] = {0xFF0000, 0xFF00, 0xFF, 0xFF000000};
    if (bmp->compression == PLAIN) {
        for (int i = 0; i < CHANNELS; i++)
            bmp->masks[i] = (bmp->depth == 16 ? of_16_bits : of_bytes)[i];
        return true;
    }
    bool has_alpha = bmp->compression == ALPHA_BITFIELDS ||
                     (bmp->header_size >= HEADER_WITH_ALPHA && bmp->header_size != HEADER_OS2);
    size_t count = has_alpha ? CHANNELS : ALPHA;
    if (!has_bytes(bmp, MASKS_AT, 4 * count, err))
        return false;
    for (size_t i = 0; i < count; i++)
        bmp->masks[i] = number_at(bmp, MASKS_AT + 4 * i, 4);
    return true;
}

static uint8_t channel_of(uint32_t value, uint32_t mask)
{
    return mask ? (uint64_t)(value & mask) * UINT8_MAX / mask : 0;
}

/* Rows count in the file's order. */
static bool put_pixel(const struct bmp *bmp, uint32_t x, uint32_t row, uint32_t value,
                      struct error *err)
{
    size_t y = bmp->is_top_down ? row : bmp->height - 1 - row;
    struct rgba *pixel = &bmp->raster->pixels[y * bmp->width + x];
    const uint32_t *masks = bmp->masks;
    if (bmp->depth > CHAR_BIT)
        *pixel = (struct rgba){channel_of(value, masks[RED]), channel_of(value, masks[GREEN]),
                               channel_of(value, masks[BLUE]), channel_of(value, masks[ALPHA])};
    else if (value < bmp->colour_count)
        *pixel = bmp->palette[value];
    else
        return fail_damaged("a pixel's colour is not in its palette", err);
    return true;
}

/* Returns the value of a pixel among those that are packed from the offset `at`. */
static uint32_t value_at(const struct bmp *bmp, size_t at, size_t index)
{
    size_t bit = index * bmp->depth;
    if (bmp->depth >= CHAR_BIT)
        return number_at(bmp, at + bit / CHAR_BIT, (int)bmp->depth / CHAR_BIT);
    return bmp->file->bytes[at + bit / CHAR_BIT] >> (CHAR_BIT - bmp->depth - bit % CHAR_BIT) &
           ((1U << bmp->depth) - 1);
}

/* The bytes that `count` pixels take, padded to a multiple of `unit` bytes. */
static size_t packed_size(const struct bmp *bmp, size_t count, size_t unit)
{
    return (count * bmp->depth + unit * CHAR_BIT - 1) / (unit * CHAR_BIT) * unit;
}

static bool read_rows(const struct bmp *bmp, struct error *err)
{
    size_t stride = packed_size(bmp, bmp->width, 4);
    if (!has_bytes(bmp, bmp->pixels_at, stride * bmp->height, err))
        return false;
    for (uint32_t row = 0; row < bmp->height; row++)
        for (uint32_t x = 0; x < bmp->width; x++)
            if (!put_pixel(bmp, x, row, value_at(bmp, bmp->pixels_at + row * stride, x), err))
                return false;
    return true;
}

/* Pixels that the runs skip stay black. Some encoders pad a run past the end of its row. */
static bool read_runs(const struct bmp *bmp, struct error *err)
{
    const uint8_t *bytes = bmp->file->bytes;
    size_t at = bmp->pixels_at;
    for (uint32_t x = 0, row = 0; row < bmp->height;) {
        if (!has_bytes(bmp, at, 2, err))
            return false;
        uint32_t repeats = bytes[at], code = bytes[at + 1];
        at += 2;
        uint32_t literals = !repeats && code > JUMP ? code : 0;
        bool jumps = !repeats && code == JUMP;
        size_t size = jumps ? 2 : packed_size(bmp, literals, 2);
        if (!has_bytes(bmp, at, size, err))
            return false;
        for (uint32_t i = 0; i < repeats + literals && x < bmp->width; i++) {
            uint32_t value =
                repeats ? value_at(bmp, at - 1, i % (CHAR_BIT / bmp->depth)) : value_at(bmp, at, i);
            if (!put_pixel(bmp, x++, row, value, err))
                return false;
        }
        if (jumps) {
            x += bytes[at];
            row += bytes[at + 1];
        } else if (!repeats && !literals) {
            x = 0;
            row = code == END_OF_ROW ? row + 1 : bmp->height;
        }
        at += size;
    }
    return true;
}

/* Most programs leave the alpha channel out, or fill it with zeros. */
static void make_opaque_if_all_clear(struct raster *raster)
{
    size_t count = (size_t)raster->width * raster->height;
    for (size_t i = 0; i < count; i++)
        if (raster->pixels[i].alpha)
            return;
    for (size_t i = 0; i < count; i++)
        raster->pixels[i].alpha = UINT8_MAX;
}

struct raster *raster_from_bmp(const struct picture_file *file, struct error *err)
{
    struct bmp bmp = {file};
    if (!read_header(&bmp, err) || !check_kind(&bmp, err) ||
        !(bmp.depth > CHAR_BIT ? read_masks : read_palette)(&bmp, err))
        return NULL;
    AUTO(raster_free) struct raster *raster = bmp.raster = raster_new(bmp.width, bmp.height, err);
    bool has_runs = bmp.compression == RLE4 || bmp.compression == RLE8;
    if (!raster || !(has_runs ? read_runs : read_rows)(&bmp, err))
        return NULL;
    make_opaque_if_all_clear(raster);
    return TAKE(raster);
}
