#include "daemon/font/font.h"

#include <strings.h>

#include "daemon/font/builtin.h"
#include "daemon/font/glyph.h"

struct font {
    const struct builtin_font *builtin;
};

struct fonts {
    size_t count;
    struct font list[]; /* shortest first */
};

struct fonts *fonts_new(void)
{
    struct fonts *fonts = xcalloc(1, sizeof *fonts + builtin_font_count * sizeof(struct font));
    fonts->count = builtin_font_count;
    for (size_t i = 0; i < fonts->count; i++)
        fonts->list[i].builtin = &builtin_fonts[i];
    return fonts;
}

void fonts_free(struct fonts *fonts)
{
    free(fonts);
}

const char *fonts_name(const struct fonts *fonts, size_t index)
{
    return index < fonts->count ? fonts->list[index].builtin->name : NULL;
}

struct font *fonts_find(struct fonts *fonts, const char *name)
{
    for (size_t i = 0; i < fonts->count; i++)
        if (strcasecmp(fonts->list[i].builtin->name, name) == 0)
            return &fonts->list[i];
    return NULL;
}

struct font *fonts_for_height(struct fonts *fonts, int height_px)
{
    size_t index = builtin_font_count - 1;
    while (index > 0 && font_height_px(&fonts->list[index]) > height_px)
        index--;
    return &fonts->list[index];
}

int font_height_px(const struct font *font)
{
    return font->builtin->height_px;
}

int font_gap_px(const struct font *font)
{
    return font->builtin->gap_px;
}

static int compare_codepoint(const void *key, const void *entry)
{
    uint32_t wanted = *(const uint32_t *)key;
    uint32_t held = ((const struct builtin_glyph *)entry)->codepoint;
    return (wanted > held) - (wanted < held);
}

bool font_find_glyph(struct font *font, uint32_t codepoint, struct glyph *glyph)
{
    const struct builtin_glyph *first = &builtin_glyphs[font->builtin->first_glyph];
    const struct builtin_glyph *found = codepoint >= ' ' && codepoint <= '~'
                                            ? &first[codepoint - ' ']
                                            : bsearch(&codepoint, first, font->builtin->glyph_count,
                                                      sizeof *first, compare_codepoint);
    if (!found)
        return false;
    *glyph = (struct glyph){.bits = &builtin_bits[found->offset], .width_px = found->width_px};
    return true;
}
