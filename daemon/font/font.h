/* Proportional bitmap fonts, and the shaping of a line of UTF-8. None of this is thread-safe. */
#pragma once

#include <stddef.h>

#include "daemon/bitmap.h"

/* The characters of a text that could not be drawn as they are, each listed once. */

#define MISSING_MAX 16

struct missing {
    char *clusters[MISSING_MAX]; /* UTF-8 */
    size_t count;
};

/* Does nothing if the cluster is listed already, or the list is full or NULL. */
void missing_add(struct missing *missing, const char *cluster, size_t size);
void missing_clear(struct missing *missing);

struct fonts; /* every font that the daemon has */
struct font;  /* lives as long as its struct fonts */

/* Returns a new set that contains the built-in fonts. */
struct fonts *fonts_new(void);
void fonts_free(struct fonts *fonts);
DEFINE_AUTO(struct fonts, fonts_free)

/* From now on, emoji are drawn as these icons. They must last as long as texts are shaped. */
void fonts_use_icons(struct fonts *fonts, struct icons *icons);

enum { OWN_FONTS_MAX = 16, FONT_SIZE_MAX = 64 };

struct font_file {
    char *path;
    int size_px;   /* 0 uses the file's only size */
    bool fallback; /* it supplies glyphs that a font at least as tall lacks */
};

/* Loads a font file. The name must be unused, and at most OWN_FONTS_MAX fonts may be added. */
bool fonts_load(struct fonts *fonts, const char *name, const struct font_file *file,
                struct error *err);

/* Returns the name of a font, or NULL once `index` is past the last one. */
const char *fonts_name(const struct fonts *fonts, size_t index);
/* Finds a font by name, in any letter case. Returns NULL if there is none. */
struct font *fonts_find(struct fonts *fonts, const char *name);
/* Returns the tallest built-in font that fits in `height_px`, or the smallest if none does. */
struct font *fonts_for_height(struct fonts *fonts, int height_px);

/*
 * Returns the font with its line cut down to `height_px`, around the rows that its letters light.
 * Returns the font itself if it is built in, fits as it is, or has capitals that are too tall.
 */
struct font *font_trimmed_to(struct font *font, int height_px);

/* Returns the height of a line, including accents and descenders. */
int font_height_px(const struct font *font);

/*
 * One line of text, shaped. Its memory grows with its characters, not with its pixels.
 * In every font the digits are equally wide, and the colon is as wide as the space.
 */
struct glyph_run;

/* `text` must be valid UTF-8 with no line end. Characters with no glyph are added to `missing`. */
struct glyph_run *glyph_run_new(struct font *font, const char *text, size_t size,
                                struct missing *missing);
void glyph_run_free(struct glyph_run *run);
DEFINE_AUTO(struct glyph_run, glyph_run_free)

/* The width does not include a gap after the last glyph. */
int glyph_run_width_px(const struct glyph_run *run);
/*
 * Whether the text starts at its right end. Its first letter decides that, or a mark such as U+200F
 * before it.
 */
bool glyph_run_is_right_to_left(const struct glyph_run *run);
/* Leaves the colons dark. They keep their space. */
void glyph_run_hide_colons(struct glyph_run *run);
/* Draws the run with its top left corner at x, y. Glyphs outside `to` cost no time. */
void glyph_run_draw(const struct glyph_run *run, struct bitmap *to, int x, int y);
