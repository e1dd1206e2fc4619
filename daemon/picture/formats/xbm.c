/* X bitmaps: C source that defines a width and a height, and then an array of bits. */
#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "daemon/picture/formats/readers.h"

/* A token is a word, a number or one other character. At the end of the file it is empty. */
struct lexer {
    const char *token, *next, *end;
};

static bool skip_text(struct lexer *lexer, const char *text)
{
    size_t size = strlen(text);
    bool found = (size_t)(lexer->end - lexer->next) >= size && memcmp(lexer->next, text, size) == 0;
    lexer->next += found ? size : 0;
    return found;
}

static bool skip_blank_or_comment(struct lexer *lexer)
{
    const char *closing = skip_text(lexer, "/*") ? "*/" : (skip_text(lexer, "//") ? "\n" : NULL);
    while (closing && lexer->next < lexer->end && !skip_text(lexer, closing))
        lexer->next++;
    bool is_blank = lexer->next < lexer->end && isspace((unsigned char)*lexer->next);
    lexer->next += is_blank;
    return closing || is_blank;
}

/* Returns false at the end of the file. */
static bool advance(struct lexer *lexer)
{
    while (skip_blank_or_comment(lexer))
        continue;
    lexer->token = lexer->next;
    while (lexer->next < lexer->end &&
           (isalnum((unsigned char)*lexer->next) || *lexer->next == '_'))
        lexer->next++;
    lexer->next += lexer->next == lexer->token && lexer->next < lexer->end;
    return lexer->next > lexer->token;
}

static bool token_ends_with(const struct lexer *lexer, const char *text)
{
    size_t size = strlen(text);
    return (size_t)(lexer->next - lexer->token) >= size &&
           strncasecmp(lexer->next - size, text, size) == 0;
}

static bool token_is(const struct lexer *lexer, const char *text)
{
    return (size_t)(lexer->next - lexer->token) == strlen(text) && token_ends_with(lexer, text);
}

static struct lexer lexer_start(const struct picture_file *file)
{
    const char *text = file->size ? (const char *)file->bytes : "";
    struct lexer lexer = {text, text, text + file->size};
    skip_text(&lexer, "\xef\xbb\xbf");
    return lexer;
}

bool xbm_matches(const struct picture_file *file)
{
    struct lexer lexer = lexer_start(file);
    return advance(&lexer) && token_is(&lexer, "#") && advance(&lexer) &&
           token_is(&lexer, "define");
}

static bool fail_damaged(const struct lexer *lexer, const char *cause, struct error *err)
{
    return FAIL(err, ERROR_INVALID, "the XBM is damaged (%s); " PICTURE_RESEND_HINT,
                lexer->token == lexer->end ? "it is cut short" : cause);
}

/* A number too large for the type is clamped to UINT32_MAX. */
static bool read_number(struct lexer *lexer, uint32_t *number, struct error *err)
{
    advance(lexer);
    AUTO_FREE char *digits = xmemdup(lexer->token, lexer->next - lexer->token);
    char *rest;
    unsigned long long value = strtoull(digits, &rest, 0);
    *number = MIN(value, UINT32_MAX);
    return (rest > digits && !*rest) || fail_damaged(lexer, "a number is missing", err);
}

struct header {
    uint32_t width, height;
    int word_bits; /* X10 bitmaps are arrays of short, and X11 bitmaps of char */
};

static bool read_header(struct lexer *lexer, struct header *header, struct error *err)
{
    *header = (struct header){.word_bits = CHAR_BIT};
    bool is_name = false, has_width = false, has_height = false;
    while (advance(lexer) && !token_is(lexer, "{")) {
        bool is_width = is_name && token_ends_with(lexer, "width");
        bool is_height = is_name && token_ends_with(lexer, "height");
        if ((is_width || is_height) &&
            !read_number(lexer, is_width ? &header->width : &header->height, err))
            return false;
        has_width |= is_width;
        has_height |= is_height;
        if (token_is(lexer, "short"))
            header->word_bits = 2 * CHAR_BIT;
        is_name = token_is(lexer, "define");
    }
    return (has_width && has_height) || fail_damaged(lexer, "it lacks a width or a height", err);
}

/* The lowest bit of a word is its leftmost pixel. Each row starts with a new word. */
static bool read_row(struct lexer *lexer, int word_bits, struct rgba *pixels, int width,
                     struct error *err)
{
    for (int left = 0; left < width; left += word_bits) {
        struct lexer ahead = *lexer;
        if (token_is(lexer, "}") || (advance(&ahead) && token_is(&ahead, "}")))
            return fail_damaged(lexer, "it has too few values for its size", err);
        uint32_t word;
        if (!read_number(lexer, &word, err))
            return false;
        if (word >> word_bits)
            return fail_damaged(lexer, "a value has too many bits", err);
        for (int x = left; x < MIN(width, left + word_bits); x++)
            pixels[x] = rgba_grey(word >> (x - left) & 1 ? UINT8_MAX : 0);
        if (!advance(lexer) || !(token_is(lexer, ",") || token_is(lexer, "}")))
            return fail_damaged(lexer, "a comma is missing", err);
    }
    return true;
}

struct raster *raster_from_xbm(const struct picture_file *file, struct error *err)
{
    struct lexer lexer = lexer_start(file);
    struct header header;
    if (!read_header(&lexer, &header, err))
        return NULL;
    AUTO(raster_free) struct raster *raster = raster_new(header.width, header.height, err);
    if (!raster)
        return NULL;
    for (int y = 0; y < raster->height; y++)
        if (!read_row(&lexer, header.word_bits, &raster->pixels[y * raster->width], raster->width,
                      err))
            return NULL;
    if (token_is(&lexer, ","))
        advance(&lexer);
    if (token_is(&lexer, "}"))
        return TAKE(raster);
    fail_damaged(&lexer, "it has too many values for its size", err);
    return NULL;
}
