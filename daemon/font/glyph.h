/* Glyphs, and the functions that this folder's shaping and drawing code shares. */
#pragma once

#include <stdbool.h>
#include <uchar.h>

#include "daemon/font/font.h"

/* Stands for whatever cannot be drawn. Every font has it. */
#define PLACEHOLDER_CODEPOINT 0xFFFD

/* The pixels of a glyph from a file. A cache and any number of runs share them. */
struct sprite {
    size_t holders;
    uint8_t bits[];
};

struct glyph {
    /* Columns, left to right, each padded to bytes; top pixel in bit 0. */
    const uint8_t *bits;
    struct sprite *sprite; /* the sprite that holds `bits`; NULL if they are static */
    int16_t top_px;        /* from the line's top down to the bits; in a face, from the baseline */
    uint8_t left_px, columns, rows;
    uint8_t width_px, gap_px; /* its width, and the dark columns that follow it */
};

/* Returns a copy with its own reference to the bits, which glyph_release() drops. */
static inline struct glyph glyph_hold(const struct glyph *glyph)
{
    if (glyph->sprite)
        glyph->sprite->holders++;
    return *glyph;
}

static inline void glyph_release(struct glyph *glyph)
{
    if (glyph->sprite && --glyph->sprite->holders == 0)
        free(glyph->sprite);
    *glyph = (struct glyph){0};
}

/*
 * Returns false if neither the font nor a fallback has the glyph. Otherwise the caller must call
 * glyph_release().
 */
bool font_find_glyph(struct font *font, uint32_t codepoint, struct glyph *glyph);
bool font_has_glyph(struct font *font, uint32_t codepoint);

/* Characters that others can stand in for with no loss of meaning. */

/* Whether a plain space can stand in for it. */
bool lookalike_is_space(char32_t codepoint);
/* Returns the code points to draw instead, terminated by 0, or NULL if there are none. */
const char32_t *lookalike_find(char32_t codepoint);

/* Building a glyph run, one code point at a time. */

/* Returns an empty run with space for `expected` glyphs. It grows if more are added. */
struct glyph_run *glyph_run_begin(struct font *font, size_t expected);
/* Returns false, and adds nothing, if the font has no such glyph. */
bool glyph_run_append(struct glyph_run *run, uint32_t codepoint);
/* Takes over the caller's reference to the glyph. */
void glyph_run_append_glyph(struct glyph_run *run, struct glyph glyph);
/* Makes the gap after the last glyph, if there is one, at least this wide. */
void glyph_run_widen_gap(struct glyph_run *run, int gap_px);
struct font *glyph_run_font(const struct glyph_run *run);
void glyph_run_set_right_to_left(struct glyph_run *run);
size_t glyph_run_count(const struct glyph_run *run);
/* Keeps the first `count` glyphs. */
void glyph_run_truncate(struct glyph_run *run, size_t count);

/* Emoji, which are drawn as icons. */

/* Returns the icons that fonts_use_icons() gave, or NULL. */
struct icons *font_icons(const struct font *font);
/*
 * Adds one glyph for a grapheme cluster: the font's own for `head`, its first visible code point,
 * or else its icon. Returns false, and adds nothing, unless it is an emoji or symbol with an icon.
 */
bool emoji_append(struct glyph_run *run, int32_t head, const char *cluster);
