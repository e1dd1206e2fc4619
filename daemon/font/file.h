/* Fonts that are read from files, through FreeType. */
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include "daemon/font/glyph.h"

/* A font file at one size, through FreeType. */

struct face;

/* The file may be gzipped, and is not needed afterwards. `size_px` 0 leaves the size to it. */
struct face *face_open(const char *path, int size_px, struct error *err);
void face_free(struct face *face);
DEFINE_AUTO(struct face, face_free)

int face_ascent_px(const struct face *face);
int face_height_px(const struct face *face);
/* False if the file has none. Else the caller releases it. A blank one has no sprite. */
bool face_render(struct face *face, uint32_t codepoint, struct glyph *glyph);

/* A face's glyphs, made fit for a clock, with a bounded number kept at hand. */

struct glyph_cache;

/* Takes the face. */
struct glyph_cache *glyph_cache_new(struct face *face);
void glyph_cache_free(struct glyph_cache *cache);
/* False if there is none, or it is blank and should not be. Else the caller releases it. */
bool glyph_cache_find(struct glyph_cache *cache, uint32_t codepoint, struct glyph *glyph);

/* From Unicode to a font file's glyphs, whatever character set the file is in. */

struct charmap;

/* Selects the face's best map. Of a set that has no known name, only ASCII is trusted. */
struct charmap *charmap_new(FT_Face face);
void charmap_free(struct charmap *charmap);
/* The glyph's index, or 0. */
unsigned charmap_find(struct charmap *charmap, uint32_t codepoint);

/* One of FreeType's glyphs as one of ours. */

/* From FreeType's 64ths of a pixel. */
int raster_round_px(FT_Pos length);
/* False if it is damaged or absurdly large. Else the caller releases it. */
bool raster_render(FT_Face file, unsigned index, struct glyph *glyph);
