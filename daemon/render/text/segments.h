/* The alphabets of seven and of fourteen segments. */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/font/font.h"
#include "daemon/render/text/lettering.h"

enum {
    SEGMENT_A = 1 << 0, /* the top; b to f follow clockwise */
    SEGMENT_D = 1 << 3,
    SEGMENT_G = 1 << 6, /* the middle */
    SEGMENTS_PLACEHOLDER = SEGMENT_A | SEGMENT_G | SEGMENT_D,
};

/* One character, before it is placed on a digit. */
struct symbol {
    uint16_t cell;   /* segments; or just CELL_POINT or CELL_COLON, which makes it a dot */
    bool is_numeral; /* 0 to 9, and not a letter of the same shape */
};

struct spelling {
    struct symbol *symbols; /* the caller frees them */
    size_t count;
};

/* `text` is valid UTF-8. A cluster that cannot be drawn is one placeholder, added to `missing`. */
struct spelling segments_spell(const char *text, bool fourteen, struct missing *missing);
/* Returns a character's own shape on fourteen segments, or 0 if it has none. */
uint16_t fourteen_shape(int32_t code);
/* Returns the same shape on fourteen segments, where the middle bar has two halves. */
uint16_t fourteen_from_seven(uint16_t cell);
/*
 * Returns the text without its emoji, which are added to `missing`. Between two words, an emoji and
 * the spaces around it become one space. A text of nothing but emoji stays as it is, so that it
 * shows placeholders. The caller frees the result.
 */
char *segments_drop_emoji(const char *text, struct missing *missing);

/*
 * Lays out a line of text on digits, which may differ in the LEDs that they have. If
 * the text fits and is not set to loop, `stands` becomes true, and the result is aligned and as
 * wide as the surface. Otherwise the result has the text's own length, and reads correctly at every
 * scroll position. The alignment must not be ALIGN_AUTO.
 */
struct bitmap *digits_lay_out(const char *text, const struct surface *surface,
                              const struct lettering *lettering, bool *stands,
                              struct missing *missing);
