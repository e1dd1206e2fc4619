#include <limits.h>
#include <string.h>
#include <utf8proc.h>
#include <wchar.h>

#include "daemon/picture/formats/readers.h"

enum { END = -1, NOT_TEXT = -2, BYTE_ORDER_MARK = 0xFEFF };

struct reader {
    const uint8_t *next, *end;
    bool is_utf16, is_big_endian;
};

/* Art starts with a byte-order mark or with ASCII, so its first two bytes show its encoding. */
static struct reader reader_start(const struct picture_file *file)
{
    const uint8_t *bytes = file->bytes;
    struct reader reader = {bytes, file->size ? bytes + file->size : bytes};
    if (file->size >= 2) {
        reader.is_big_endian = !bytes[0] || memcmp(bytes, "\xfe\xff", 2) == 0;
        reader.is_utf16 = reader.is_big_endian || !bytes[1] || memcmp(bytes, "\xff\xfe", 2) == 0;
    }
    return reader;
}

static int32_t read_code(struct reader *reader)
{
    const uint8_t *at = reader->next;
    if (at == reader->end)
        return END;
    int32_t code = NOT_TEXT;
    ptrdiff_t size = reader->is_utf16 ? 2 : utf8proc_iterate(at, reader->end - at, &code);
    if (size < 0 || size > reader->end - at)
        return NOT_TEXT;
    reader->next += size;
    if (reader->is_utf16)
        return reader->is_big_endian ? at[0] << CHAR_BIT | at[1] : at[1] << CHAR_BIT | at[0];
    return code;
}

/* Gives LF for every kind of line end, and never a byte-order mark. */
static int32_t read_character(struct reader *reader)
{
    int32_t code;
    do
        code = read_code(reader);
    while (code == BYTE_ORDER_MARK);
    if (code != '\r')
        return code;
    struct reader ahead = *reader;
    if (read_code(&ahead) == '\n')
        *reader = ahead;
    return '\n';
}

static bool is_blank(int32_t code)
{
    return code == '\t' || (code > 0 && utf8proc_category(code) == UTF8PROC_CATEGORY_ZS);
}

static bool fail_character(int32_t code, int row, int column, struct error *err)
{
    error_set(err, ERROR_INVALID, "row %d, column %d: ", row, column);
    if (code == NOT_TEXT) {
        error_append(err, "a byte that is not text");
    } else if (code < ' ' || !utf8proc_codepoint_valid(code)) {
        error_append(err, "U+%04X", (unsigned)code);
    } else {
        uint8_t encoded[4];
        int size = utf8proc_encode_char(code, encoded);
        error_append(err, "\"%.*s\"", size, (const char *)encoded);
    }
    error_append(err, " is not a pixel of text art; send " PICTURE_FORMATS_HINT);
    return false;
}

/* Returns # for a lit pixel, a dot for a dark one, and 0 for any other character. */
static char pixel_of(int32_t code)
{
    if (code <= 0)
        return 0;
    return wcschr(L"#1Xx*@█▓■●", code) ? '#' : (wcschr(L".0_-·░□○", code) ? '.' : 0);
}

static bool is_separator(int32_t code)
{
    return code == ',' || is_blank(code);
}

bool picture_begins_as_art(const char *text)
{
    struct reader reader = {(const uint8_t *)text, (const uint8_t *)text + strlen(text)};
    bool has_pixel = false;
    for (int32_t code; (code = read_character(&reader)) != END && !(has_pixel && code == '\n');) {
        if (!pixel_of(code) && !is_separator(code) && code != '\n')
            return false;
        has_pixel |= pixel_of(code) != 0;
    }
    return true;
}

/* What the blanks in a piece of art stand for. */
enum spacing {
    PADDING,    /* nothing, and they may stand only before and after a row */
    SEPARATORS, /* nothing, and they or commas stand between all pixels */
    PIXELS,     /* dark pixels */
};

/*
 * Spaces are pixels in art that has no other sign for dark. But rows of # that are all indented
 * alike and have no gaps are only padded.
 */
static enum spacing find_spacing(struct reader reader)
{
    bool rules_out_spaces = false, needs_spaces = false, has_neighbours = false;
    int column = 0, last_pixel = -1, indent = -1;
    for (int32_t code; (code = read_character(&reader)) != END && code != NOT_TEXT; column++) {
        rules_out_spaces |= pixel_of(code) == '.' || code == '\t' || code == ',';
        if (code == '\n')
            column = last_pixel = -1;
        if (!pixel_of(code))
            continue;
        bool is_first = last_pixel < 0, is_neighbour = !is_first && last_pixel == column - 1;
        indent = indent < 0 ? column : indent;
        needs_spaces |= code != '#' || (is_first ? column != indent : !is_neighbour);
        has_neighbours |= is_neighbour;
        last_pixel = column;
    }
    if (needs_spaces && !rules_out_spaces)
        return PIXELS;
    return has_neighbours ? PADDING : SEPARATORS;
}

/* Appends the row as # and dots, and a LF. Rows and columns count as they do in an editor. */
static bool read_row(struct reader *reader, enum spacing spacing, int row, struct buffer *rows,
                     struct error *err)
{
    size_t start = rows->size;
    int32_t code, gap = 0;
    int gap_column = 0;
    for (int column = 1; (code = read_character(reader)) != '\n' && code != END; column++) {
        char pixel = pixel_of(spacing == PIXELS && is_blank(code) ? '.' : code);
        if (pixel && gap)
            return fail_character(gap, row, gap_column, err);
        if (pixel) {
            buffer_append(rows, &pixel, 1);
        } else if (!(spacing == SEPARATORS ? is_separator : is_blank)(code)) {
            return fail_character(code, row, column, err);
        } else if (spacing == PADDING && !gap && rows->size > start) {
            gap = code;
            gap_column = column;
        }
    }
    buffer_append(rows, "\n", 1);
    return true;
}

/* `rows` is `size` bytes of #, dots and LF, with no LF at either end. */
static struct raster *raster_from_rows(const char *rows, size_t size,
                                       const struct picture_options *target, struct error *err)
{
    size_t width = 0, height = 0;
    for (size_t at = 0, length; at < size; at += length + 1, height++) {
        length = strcspn(rows + at, "\n");
        width = MAX(width, length);
    }
    /* `curl -d @file` drops line ends. */
    if (height == 1 && width == (size_t)target->width * target->height) {
        width = target->width;
        height = target->height;
    }

    struct raster *raster = raster_new(width, height, err);
    for (size_t at = 0, y = 0; raster && y < height; y++, at += rows[at] == '\n')
        for (size_t x = 0; x < width && rows[at] != '\n'; x++)
            raster->pixels[y * width + x] = rgba_grey(rows[at++] == '#' ? UINT8_MAX : 0);
    return raster;
}

struct raster *raster_from_art(const struct picture_file *file, struct error *err)
{
    struct reader reader = reader_start(file);
    AUTO(buffer_clear) struct buffer rows = {0};
    enum spacing spacing = find_spacing(reader);
    int row = 1;
    do {
        if (!read_row(&reader, spacing, row++, &rows, err))
            return NULL;
    } while (reader.next != reader.end);

    size_t first = strspn(rows.bytes, "\n"), end = rows.size;
    while (end > first && rows.bytes[end - 1] == '\n')
        end--;
    return raster_from_rows(rows.bytes + first, end - first, file->options, err);
}
