#include <limits.h>

#include "daemon/font/file.h"

#include FT_BITMAP_H

enum { UNITS_PER_PX = 64, EXTENT_MAX_PX = 127 };

int raster_round_px(FT_Pos length)
{
    return (int)((length + UNITS_PER_PX / 2) / UNITS_PER_PX);
}

/* `grey` has one byte per pixel. */
static bool is_lit(const FT_Bitmap *grey, int x, int y)
{
    return grey->buffer[y * grey->pitch + x] * 2 >= grey->num_grays;
}

/* Returns the bounding box of the lit pixels. Its width is 0 if nothing is lit. */
static struct rect find_ink(const FT_Bitmap *grey)
{
    int left = INT_MAX, top = INT_MAX, right = 0, bottom = 0;
    for (int y = 0; y < (int)grey->rows; y++) {
        for (int x = 0; x < (int)grey->width; x++) {
            if (is_lit(grey, x, y)) {
                left = MIN(left, x);
                top = MIN(top, y);
                right = MAX(right, x + 1);
                bottom = y + 1;
            }
        }
    }
    return right ? (struct rect){left, top, right - left, bottom - top} : (struct rect){0};
}

static struct sprite *sprite_new(const FT_Bitmap *grey, struct rect ink)
{
    size_t column_size = howmany(ink.height, CHAR_BIT);
    struct sprite *sprite = xcalloc(1, sizeof *sprite + ink.width * column_size);
    sprite->holders = 1;
    for (int x = 0; x < ink.width; x++)
        for (int y = 0; y < ink.height; y++)
            sprite->bits[x * column_size + y / CHAR_BIT] |= is_lit(grey, ink.x + x, ink.y + y)
                                                            << y % CHAR_BIT;
    return sprite;
}

/* Glyphs never overlap, so one that overhangs is widened. A dark last column becomes its gap. */
static struct glyph glyph_of(FT_GlyphSlot slot, const FT_Bitmap *grey)
{
    struct rect ink = find_ink(grey);
    int left = ink.width ? slot->bitmap_left + ink.x : 0;
    int advance = MAX(raster_round_px(slot->advance.x), left + ink.width) - MIN(left, 0);
    left = MAX(left, 0);
    int gap = advance > left + ink.width;
    struct sprite *sprite = ink.width ? sprite_new(grey, ink) : NULL;
    return (struct glyph){
        .bits = sprite ? sprite->bits : NULL,
        .sprite = sprite,
        .top_px = (int16_t)(ink.y - slot->bitmap_top),
        .left_px = left,
        .columns = ink.width,
        .rows = ink.height,
        .width_px = advance - gap,
        .gap_px = gap,
    };
}

/* Whether the glyph is small enough for its metrics to fit the fields of struct glyph. */
static bool is_modest(FT_GlyphSlot slot)
{
    const FT_Glyph_Metrics *box = &slot->metrics;
    FT_Pos max = (FT_Pos)EXTENT_MAX_PX * UNITS_PER_PX;
    return labs(box->horiBearingX) + box->width < max && labs(slot->advance.x) < max &&
           box->height < max && labs(box->horiBearingY) < max;
}

bool raster_render(FT_Face file, unsigned index, struct glyph *glyph)
{
    FT_GlyphSlot slot = file->glyph;
    if (FT_Load_Glyph(file, index, FT_LOAD_TARGET_MONO) != 0 || !is_modest(slot) ||
        FT_Render_Glyph(slot, FT_RENDER_MODE_MONO) != 0)
        return false;
    FT_Bitmap grey;
    FT_Bitmap_Init(&grey);
    bool converted = FT_Bitmap_Convert(slot->library, &slot->bitmap, &grey, 1) == 0;
    if (converted)
        *glyph = glyph_of(slot, &grey);
    FT_Bitmap_Done(slot->library, &grey);
    return converted;
}
