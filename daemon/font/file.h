/* Fonts that are read from files, through FreeType. */
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include "daemon/font/glyph.h"

/* A face is a font file opened at one size. */

struct face;

/*
 * Loads a font file, which may be gzipped and is not needed afterwards. If `size_px` is 0, the file
 * must have exactly one size.
 */
struct face *face_open(const char *path, int size_px, struct error *err);
void face_free(struct face *face);
DEFINE_AUTO(struct face, face_free)

/* The line as the file declares it. */
int face_ascent_px(const struct face *face);
int face_height_px(const struct face *face);
/* Renders every glyph, and returns the most rows that one of them lights. */
int face_tallest_glyph_px(struct face *face);
/*
 * Returns false if the face has no such glyph. Otherwise the caller must call glyph_release(). A
 * blank glyph has no sprite.
 */
bool face_render(struct face *face, uint32_t codepoint, struct glyph *glyph);

/* Returns false, with the fault and its line, if `text` is a BDF file that breaks the format. */
bool bdf_check(const char *text, struct error *err);

/* The rows that a face lights, by which it is placed. */

/* Each level includes those before it, and matters less. */
enum ink_level { INK_CAPITALS, INK_LETTERS, INK_ALL, INK_COUNT };

struct ink {
    struct row_span {
        int top_px, bottom_px; /* down from the baseline; equal if nothing is lit */
    } spans[INK_COUNT];
};

struct ink ink_measure(struct face *face);
/* Returns the declared height, unless a third of that is never lit or the letters need more. */
int ink_line_px(const struct ink *ink, struct face *face);
/* Whether a line of this height holds the capitals and digits. */
bool ink_fits(const struct ink *ink, int line_px);
/* Returns the ascent that shows most of the ink in such a line, and moves the baseline least. */
int ink_ascent_px(const struct ink *ink, const struct face *face, int line_px);

/*
 * A bounded cache of a face's glyphs. It evens out the widths of digits, so that clocks do not
 * shift.
 */

struct glyph_cache;

/* Takes ownership of the face. */
struct glyph_cache *glyph_cache_new(struct face *face);
void glyph_cache_free(struct glyph_cache *cache);
/*
 * Returns false if there is no such glyph, or if it is blank but should have ink. Otherwise the
 * caller must call glyph_release().
 */
bool glyph_cache_find(struct glyph_cache *cache, uint32_t codepoint, struct glyph *glyph);

/* Maps Unicode to a font file's glyphs, whatever character set the file uses. */

struct charmap;

/* Selects the face's best character map. If its character set is unknown, only ASCII is used. */
struct charmap *charmap_new(FT_Face face);
void charmap_free(struct charmap *charmap);
/* Returns the glyph's index, or 0 if there is none. */
unsigned charmap_find(struct charmap *charmap, uint32_t codepoint);

/* Rounds a length in FreeType's 64ths of a pixel to whole pixels. */
int raster_round_px(FT_Pos length);
/*
 * Renders one of FreeType's glyphs as a struct glyph. Returns false if it is damaged or absurdly
 * large. Otherwise the caller must call glyph_release().
 */
bool raster_render(FT_Face file, unsigned index, struct glyph *glyph);
