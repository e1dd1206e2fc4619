#include "daemon/util/charset.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <utf8proc.h>

#include "daemon/util/buffer.h"

/* Longer marks come first: that of UTF-32LE starts with that of UTF-16LE. */
static const struct {
    const char *bytes;
    size_t size;
    const char *charset;
} marks[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xef\xbb\xbf", 3, "UTF-8"},
    {"\xff\xfe", 2, "UTF-16LE"},     {"\xfe\xff", 2, "UTF-16BE"},
};

/* Text holds no NUL, so zero bytes on only one side of the pairs mean UTF-16. */
static const char *unmarked_utf16(const uint8_t *bytes, size_t size)
{
    size_t zeros[2] = {0};
    for (size_t i = 0; i < size; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (size % 2 || (zeros[0] && zeros[1]) || (zeros[0] + zeros[1]) * 4 <= size)
        return NULL;
    return zeros[0] ? "UTF-16BE" : "UTF-16LE";
}

static const char *detect(const uint8_t *bytes, size_t size, const char *stated)
{
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (size >= marks[i].size && memcmp(bytes, marks[i].bytes, marks[i].size) == 0)
            return marks[i].charset;
    /* As on the web, what is labelled Latin-1 may use the rest of Windows-1252, such as €. */
    if (stated && (!strcasecmp(stated, "iso-8859-1") || !strcasecmp(stated, "latin1")))
        return "windows-1252";
    const char *found = stated ? stated : unmarked_utf16(bytes, size);
    return found ? found : "UTF-8";
}

static size_t valid_utf8_size(const char *text, size_t size)
{
    size_t done = 0;
    while (done < size) {
        utf8proc_int32_t code;
        utf8proc_ssize_t step = utf8proc_iterate((const uint8_t *)text + done, size - done, &code);
        if (step < 0)
            break;
        done += step;
    }
    return done;
}

/* iconv reads options after a slash, and takes a name with no letters for the locale's charset. */
static bool is_plain_name(const char *charset)
{
    return isalnum((unsigned char)*charset) && !strpbrk(charset, "/,");
}

/* With no input, it gives up what the converter has held back. */
static bool convert_chunk(iconv_t converter, char **in, size_t *left, struct buffer *out)
{
    char chunk[1024], *next = chunk;
    size_t room = sizeof chunk;
    bool sound = iconv(converter, in, left, &next, &room) != (size_t)-1 || errno == E2BIG;
    buffer_append(out, chunk, next - chunk);
    return sound;
}

/* On failure, `out` holds the text up to the fault. */
static bool convert(const char *bytes, size_t size, const char *charset, struct buffer *out,
                    struct error *err)
{
    if (!strcasecmp(charset, "UTF-8") || !strcasecmp(charset, "UTF8")) {
        size_t valid = valid_utf8_size(bytes, size);
        buffer_append(out, bytes, valid);
        return valid == size ||
               FAIL(err, ERROR_INVALID, "byte %zu (0x%02X) is not UTF-8; encode the text as UTF-8",
                    valid + 1, (uint8_t)bytes[valid]);
    }

    iconv_t converter = is_plain_name(charset) ? iconv_open("UTF-8", charset) : NULL;
    if (!converter || (intptr_t)converter == -1)
        return FAIL(err, ERROR_INVALID, "the charset \"%.40s\" is not known; use UTF-8", charset);
    char *in = (char *)bytes;
    size_t left = size;
    bool sound = true;
    while (left && sound)
        sound = convert_chunk(converter, &in, &left, out);
    /* Those for Vietnamese, Hebrew and Tamil keep a letter, in case a mark follows it. */
    convert_chunk(converter, NULL, NULL, out);
    iconv_close(converter);
    if (!sound || valid_utf8_size(out->bytes, out->size) < out->size)
        return FAIL(err, ERROR_INVALID, "byte %zu is not valid %.40s; encode the text as UTF-8",
                    size - left + 1, charset);
    return true;
}

/* Drops a byte-order mark and turns CRLF and CR into LF, in place. */
static void tidy(char *text)
{
    static const char mark[] = "\xef\xbb\xbf";
    const char *from = text;
    while (strncmp(from, mark, strlen(mark)) == 0)
        from += strlen(mark);
    for (; *from; from++) {
        if (from[0] == '\r' && from[1] == '\n')
            continue;
        *text++ = *from == '\r' ? '\n' : *from;
    }
    *text = '\0';
}

struct text_spot text_spot_of(const char *text, const char *at)
{
    struct text_spot spot = {1, 1};
    for (; text < at; text++) {
        bool starts_character = (*text & 0xC0) != 0x80;
        spot.line += *text == '\n';
        spot.column = *text == '\n' ? 1 : spot.column + starts_character;
    }
    return spot;
}

char *charset_decode(const void *bytes, size_t size, const char *charset,
                     struct text_spot *bad_spot, struct error *err)
{
    struct buffer converted = {0};
    bool sound = convert(bytes, size, detect(bytes, size, charset), &converted, err);
    size_t converted_size = converted.size;
    AUTO_FREE char *text = buffer_take(&converted);
    if (sound && strlen(text) < converted_size)
        sound = FAIL(err, ERROR_INVALID, "a NUL byte is not text; send text, encoded as UTF-8");

    tidy(text);
    if (!sound && bad_spot)
        *bad_spot = text_spot_of(text, text + strlen(text));
    return sound ? TAKE(text) : NULL;
}

char *charset_scrub(const char *text)
{
    char *copy = xstrdup(text);
    size_t size = strlen(copy);
    for (size_t done = 0; (done += valid_utf8_size(copy + done, size - done)) < size;)
        copy[done] = '?';
    return copy;
}

char *charset_stated(const char *content_type)
{
    const char *charset = content_type ? strcasestr(content_type, "charset=") : NULL;
    if (!charset)
        return NULL;
    charset += strlen("charset=");
    charset += strspn(charset, "\"' ");
    size_t size = strcspn(charset, "\"'; \t");
    return size ? xmemdup(charset, size) : NULL;
}

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

bool base64_decode(const char *text, struct buffer *out)
{
    unsigned bits = 0, bit_count = 0;
    for (; *text && *text != '='; text++) {
        if (isspace((unsigned char)*text))
            continue;
        const char *digit = strchr(alphabet, *text == '-' ? '+' : (*text == '_' ? '/' : *text));
        if (!digit)
            return false;
        bits = bits << 6 | (digit - alphabet);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            buffer_append(out, &(uint8_t){bits >> bit_count}, 1);
        }
    }
    return text[strspn(text, "= \t\r\n")] == '\0';
}
