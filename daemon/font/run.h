/* Building a glyph run, one code point at a time. */
#pragma once

#include "daemon/font/font.h"

/* Empty, with room for `expected` glyphs; it grows past that. */
struct glyph_run *glyph_run_begin(struct font *font, size_t expected);
/* False, and nothing is added, if the font has no such glyph. */
bool glyph_run_append(struct glyph_run *run, uint32_t codepoint);
size_t glyph_run_count(const struct glyph_run *run);
/* Keeps the first `count` glyphs. */
void glyph_run_truncate(struct glyph_run *run, size_t count);
