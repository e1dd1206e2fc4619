/* A face's glyphs, made fit for a clock, with a bounded number kept at hand. */
#pragma once

#include "daemon/font/file/face.h"

struct glyph_cache;

/* Takes the face. */
struct glyph_cache *glyph_cache_new(struct face *face);
void glyph_cache_free(struct glyph_cache *cache);
/* False if there is none, or it is blank and should not be. Else the caller releases it. */
bool glyph_cache_find(struct glyph_cache *cache, uint32_t codepoint, struct glyph *glyph);
