/* The one place where outside bytes are decoded: character sets, and base64. */
#pragma once

#include <stddef.h>

#include "chipdrv/base/error.h"
#include "daemon/util/buffer.h"

struct text_spot {
    size_t line, column; /* from 1, in characters */
};

/* Where `at` lies in UTF-8 text with LF line ends. */
struct text_spot text_spot_of(const char *text, const char *at);

/*
 * Returns valid UTF-8 with no byte-order mark, no NUL inside and LF for every line end. The
 * encoding is that of a byte-order mark, else the stated `charset` (or NULL), else UTF-16 where
 * the zero bytes show it, else UTF-8. On failure, `bad_spot` (or NULL) gets where.
 */
char *charset_decode(const void *bytes, size_t size, const char *charset,
                     struct text_spot *bad_spot, struct error *err);

/* A copy of the charset that a media type (or NULL) states, or NULL. */
char *charset_stated(const char *content_type);

/* A copy with `?` for each byte that is not part of valid UTF-8. */
char *charset_scrub(const char *text);

/* Appends the bytes. Takes either alphabet, white space, and no padding. False on anything else. */
bool base64_decode(const char *text, struct buffer *out);
