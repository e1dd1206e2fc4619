/* One of FreeType's glyphs as one of ours. */
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include "daemon/font/glyph.h"

/* From FreeType's 64ths of a pixel. */
int raster_round_px(FT_Pos length);
/* False if it is damaged or absurdly large. Else the caller releases it. */
bool raster_render(FT_Face file, unsigned index, struct glyph *glyph);
