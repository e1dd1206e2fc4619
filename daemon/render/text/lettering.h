/* How a text is to be set. */
#pragma once

#include "daemon/content.h"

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
