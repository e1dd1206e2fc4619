/*
 * The tables that generate/make_fonts.py writes from art/. They hold no pointers, so they need no
 * relocation and stay in shared, read-only memory.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct builtin_font {
    char name[16];
    uint8_t ascent_px, height_px, gap_px;
    uint16_t first_glyph, glyph_count;
};

struct builtin_glyph {
    uint32_t codepoint;
    uint16_t offset; /* into builtin_bits */
    uint8_t width_px;
};

/* The fonts are sorted by height, shortest first. */
extern const struct builtin_font builtin_fonts[];
extern const size_t builtin_font_count;
/* Each font's glyphs are in order of code point, and begin with all of printable ASCII. */
extern const struct builtin_glyph builtin_glyphs[];
extern const uint8_t builtin_bits[];
