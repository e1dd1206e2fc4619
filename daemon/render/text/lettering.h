/* The font, alignment and scrolling with which a text is laid out. */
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
    int line_px_max;   /* the tallest font to choose; 0 for no limit */
    enum align align, valign;
    enum scroll scroll;
    enum strictness strictness;
    bool hides_colons; /* hidden colons still take up their space */
};

static inline UNUSED enum align align_or(enum align align, enum align habit)
{
    return align == ALIGN_AUTO ? habit : align;
}

/* Returns where something of `length` starts in the `available` space; negative if it overhangs. */
static inline UNUSED int align_offset(enum align align, int length, int available)
{
    int spare = available - length;
    return align == ALIGN_END ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}

/* In the two functions below, a number may have a sign, and points or commas inside it. */

/* Leading spaces are skipped. True for `-2.5`, `19°C` and `12:34`, but not for `Room 4`. */
bool text_starts_with_number(const char *text);
bool texts_differ_only_in_numbers(const char *a, const char *b);
