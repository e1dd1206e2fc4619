/* From Unicode to a font file's glyphs, whatever character set the file is in. */
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H
#include <stdint.h>

struct charmap;

/* Selects the face's best map. Of a set that has no known name, only ASCII is trusted. */
struct charmap *charmap_new(FT_Face face);
void charmap_free(struct charmap *charmap);
/* The glyph's index, or 0. */
unsigned charmap_find(struct charmap *charmap, uint32_t codepoint);
