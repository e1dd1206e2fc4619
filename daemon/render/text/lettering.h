/* How a text is to be set. */
#pragma once

#include <stdbool.h>

#include "daemon/content/content.h"

/* What a text must have in order to fit on digits. Each level includes the one before. */
enum strictness {
    STRICT_NOT,
    STRICT_SEGMENTS, /* every segment of every character */
    STRICT_DOTS,     /* an LED for each point and colon, so that none takes a digit */
};

struct lettering {
    struct fonts *fonts;
    struct font *font; /* NULL for the tallest that fits */
    int line_px_max;   /* bounds that choice, unless it is 0 */
    enum align align, valign;
    enum scroll scroll;
    enum strictness strictness;
    bool hides_colons; /* they keep their room */
};

/* Placing something in a space that is wider or narrower than it. */

static inline UNUSED enum align align_or(enum align align, enum align habit)
{
    return align == ALIGN_AUTO ? habit : align;
}

/* Negative where the thing overhangs the start of the space. */
static inline UNUSED int align_offset(enum align align, int length, int available)
{
    int spare = available - length;
    return align == ALIGN_END ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}

/* Finding the numbers in a text. A number may have a sign, and points or commas inside it. */

/* After any spaces. So `-2.5`, `19°C` and `12:34` do, and `Room 4` does not. */
bool text_starts_with_number(const char *text);
bool texts_differ_only_in_numbers(const char *a, const char *b);
