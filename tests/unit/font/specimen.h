/* What the font tests share: the built-in fonts, and text drawn in them. */
#pragma once

#include "daemon/font/font.h"
#include "tests/unit/unit.h"

/* A group's set-up and tear-down. */
int specimen_open(void **state);
int specimen_close(void **state);

extern struct fonts *all_fonts;
extern const char *const font_names[]; /* then NULL */

struct glyph_run *specimen_shape(const char *font, const char *text, struct missing *missing);
int specimen_width_px(const char *font, const char *text);
/* Exactly as large as the text's line. */
struct bitmap *specimen_draw(const char *font, const char *text, struct missing *missing);
