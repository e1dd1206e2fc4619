/* A font as a source of glyphs: all that shaping and drawing know of it. */
#pragma once

#include "daemon/font/font.h"

/* Stands for whatever cannot be drawn. Every font has it. */
#define PLACEHOLDER_CODEPOINT 0xFFFD

struct glyph {
    /* Columns of the font's height, left to right, each padded to bytes; top pixel in bit 0. */
    const uint8_t *bits;
    int width_px;
};

/* False if the font has none. The bits live as long as the font. */
bool font_find_glyph(struct font *font, uint32_t codepoint, struct glyph *glyph);
/* The dark columns between two glyphs. */
int font_gap_px(const struct font *font);
