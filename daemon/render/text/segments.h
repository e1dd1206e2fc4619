/* The seven-segment alphabet. */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/missing.h"

enum {
    SEGMENT_A = 1 << 0, /* the top; b to f follow clockwise */
    SEGMENT_D = 1 << 3,
    SEGMENT_G = 1 << 6, /* the middle */
    SEGMENTS_PLACEHOLDER = SEGMENT_A | SEGMENT_G | SEGMENT_D,
};

/* One character, before it has a place. */
struct symbol {
    uint16_t cell;   /* segments; or just CELL_POINT or CELL_COLON, which makes it a dot */
    bool is_numeral; /* 0 to 9, and not a letter of the same shape */
};

struct spelling {
    struct symbol *symbols; /* the caller frees them */
    size_t count;
};

/* `text` is valid UTF-8. A cluster that cannot be drawn is one placeholder, added to `missing`. */
struct spelling segments_spell(const char *text, struct missing *missing);
