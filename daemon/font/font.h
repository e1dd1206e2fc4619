/* Proportional bitmap fonts, and turning a line of UTF-8 into placed glyphs. For one thread. */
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

/* Holds the built-in fonts. */
struct fonts *fonts_new(void);
void fonts_free(struct fonts *fonts);
DEFINE_AUTO(struct fonts, fonts_free)

enum { OWN_FONTS_MAX = 16, FONT_SIZE_MAX = 64 };

struct font_file {
    char *path;
    int size_px;   /* 0 leaves it to the file */
    bool fallback; /* it serves where another font, at least as tall, lacks a glyph */
};

/* Adds one of at most OWN_FONTS_MAX, under a name that is still free. */
bool fonts_load(struct fonts *fonts, const char *name, const struct font_file *file,
                struct error *err);

/* The name of each font, then NULL. */
const char *fonts_name(const struct fonts *fonts, size_t index);
/* In any letter case. NULL if there is none. */
struct font *fonts_find(struct fonts *fonts, const char *name);
/* The tallest built-in font that fits in so many rows, or else the smallest. */
struct font *fonts_for_height(struct fonts *fonts, int height_px);

/* The rows that a line takes, with its accents and descenders. */
int font_height_px(const struct font *font);

/*
 * One line of text, shaped. Its memory grows with its characters, not with its pixels.
 * In every font the digits are equally wide, and the colon is as wide as the space.
 */
struct glyph_run;

/* `text` is valid UTF-8 with no line end. What has no glyph is added to `missing`. */
struct glyph_run *glyph_run_new(struct font *font, const char *text, size_t size,
                                struct missing *missing);
void glyph_run_free(struct glyph_run *run);
DEFINE_AUTO(struct glyph_run, glyph_run_free)

/* With no gap after the last glyph. */
int glyph_run_width_px(const struct glyph_run *run);
/* Lights the run with the line's top left corner at x, y. Costs only what falls inside `to`. */
void glyph_run_draw(const struct glyph_run *run, struct bitmap *to, int x, int y);
