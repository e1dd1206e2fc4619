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
 * Returns valid UTF-8 with no byte-order mark, no embedded NUL, and LF for every line end. The
 * encoding is given by the first of these that applies: a byte-order mark, `charset` (which may be
 * NULL), zero bytes that indicate UTF-16, or the default of UTF-8. On failure, `bad_spot`, unless
 * it is NULL, receives the position of the fault.
 */
char *charset_decode(const void *bytes, size_t size, const char *charset,
                     struct text_spot *bad_spot, struct error *err);

/* Returns a copy of a media type's charset, or NULL if it has none. `content_type` may be NULL. */
char *charset_stated(const char *content_type);

/* Returns a copy with `?` for each byte that is not part of valid UTF-8. */
char *charset_scrub(const char *text);

/*
 * Appends the decoded bytes. Accepts the standard and URL-safe alphabets, white space and missing
 * padding. Returns false for anything else.
 */
bool base64_decode(const char *text, struct buffer *out);
