/* Draws the emoji and symbols of a text as icons. */
#include <limits.h>
#include <utf8proc.h>

#include "daemon/font/glyph.h"
#include "daemon/icon/icons.h"

enum {
    FIRST_SYMBOL = 0x2100,
    INFORMATION_SOURCE = 0x2139, /* the one emoji that Unicode counts as a letter */
    ROWS_PER_GAP_COLUMN = 8,
};

/* An icon of the user's that is named "a" or "€" must not take that character's place. */
static bool may_be_emoji(int32_t codepoint)
{
    utf8proc_category_t category = utf8proc_category(codepoint);
    /* Emoji that are newer than the library have no category. */
    return codepoint == INFORMATION_SOURCE ||
           (codepoint >= FIRST_SYMBOL &&
            (category == UTF8PROC_CATEGORY_SO || category == UTF8PROC_CATEGORY_SM ||
             category == UTF8PROC_CATEGORY_CN));
}

static bool is_column_dark(const struct bitmap *bitmap, int x)
{
    for (int y = 0; y < bitmap->height; y++)
        if (bitmap_get(bitmap, x, y))
            return false;
    return true;
}

/* The glyph is as wide as the icon's lit part, and stands in the middle of the line. */
static struct glyph glyph_from_icon(const struct bitmap *icon, int line_px)
{
    int left = 0;
    int right = icon->width;
    while (right > 1 && is_column_dark(icon, right - 1))
        right--;
    while (left < right - 1 && is_column_dark(icon, left))
        left++;

    size_t column_size = howmany(icon->height, CHAR_BIT);
    struct sprite *sprite = xcalloc(1, sizeof *sprite + (right - left) * column_size);
    sprite->holders = 1;
    for (int x = left; x < right; x++)
        for (int y = 0; y < icon->height; y++)
            sprite->bits[(x - left) * column_size + y / CHAR_BIT] |= bitmap_get(icon, x, y)
                                                                     << (y % CHAR_BIT);
    return (struct glyph){
        .bits = sprite->bits,
        .sprite = sprite,
        .top_px = (int16_t)((line_px - icon->height) / 2),
        .columns = right - left,
        .rows = icon->height,
        .width_px = right - left,
        .gap_px = MAX(icon->height / ROWS_PER_GAP_COLUMN, 1),
    };
}

bool emoji_append(struct glyph_run *run, int32_t head, const char *cluster)
{
    struct font *font = glyph_run_font(run);
    if (!font_icons(font) || !may_be_emoji(head))
        return false;
    int line_px = font_height_px(font);
    const struct picture *icon = icons_find_for_line(font_icons(font), cluster, line_px);
    if (!icon)
        return false;
    if (glyph_run_append(run, head))
        return true;
    struct glyph glyph = glyph_from_icon(icon->frames->bitmap, line_px);
    glyph_run_widen_gap(run, glyph.gap_px); /* a letter of an outline font may have none */
    glyph_run_append_glyph(run, glyph);
    return true;
}
