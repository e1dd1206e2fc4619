#include "daemon/font/font.h"

#include <assert.h>
#include <strings.h>

#include "daemon/font/bidi.h"
#include "daemon/font/builtin.h"
#include "daemon/font/file.h"
#include "daemon/font/glyph.h"

struct font {
    struct fonts *fonts;
    char *name;
    int ascent_px, height_px;
    const struct builtin_font *builtin; /* NULL for a font from a file, which has `cache` */
    struct glyph_cache *cache;
    const struct face *face; /* the cache owns it */
    struct ink ink;
    struct font *next_fallback;
    struct font *next_trimmed; /* copies with shorter lines, which share the name and the cache */
};

struct fonts {
    struct font *fallbacks; /* tallest first */
    struct icons *icons;
    size_t count;
    struct font list[]; /* the built-in ones, shortest first; then the user's */
};

struct fonts *fonts_new(void)
{
    size_t capacity = builtin_font_count + OWN_FONTS_MAX;
    struct fonts *fonts = xcalloc(1, sizeof *fonts + capacity * sizeof(struct font));
    for (; fonts->count < builtin_font_count; fonts->count++) {
        const struct builtin_font *builtin = &builtin_fonts[fonts->count];
        fonts->list[fonts->count] = (struct font){fonts, xstrdup(builtin->name), builtin->ascent_px,
                                                  builtin->height_px, .builtin = builtin};
    }
    return fonts;
}

static void font_clear(struct font *font)
{
    for (struct font *trimmed = font->next_trimmed, *next; trimmed; trimmed = next) {
        next = trimmed->next_trimmed;
        free(trimmed);
    }
    free(font->name);
    glyph_cache_free(font->cache);
}

void fonts_free(struct fonts *fonts)
{
    for (size_t i = 0; fonts && i < fonts->count; i++)
        font_clear(&fonts->list[i]);
    free(fonts);
}

void fonts_use_icons(struct fonts *fonts, struct icons *icons)
{
    fonts->icons = icons;
}

struct icons *font_icons(const struct font *font)
{
    return font->fonts->icons;
}

static void add_fallback(struct fonts *fonts, struct font *font)
{
    struct font **link = &fonts->fallbacks;
    while (*link && (*link)->height_px >= font->height_px)
        link = &(*link)->next_fallback;
    font->next_fallback = *link;
    *link = font;
}

bool fonts_load(struct fonts *fonts, const char *name, const struct font_file *file,
                struct error *err)
{
    assert(fonts->count < builtin_font_count + OWN_FONTS_MAX);
    struct face *face = face_open(file->path, file->size_px, err);
    if (!face)
        return false;
    struct ink ink = ink_measure(face);
    int lit_line_px = ink_line_px(&ink, face);
    struct font *font = &fonts->list[fonts->count++];
    *font = (struct font){
        .fonts = fonts,
        .name = xstrdup(name),
        .ascent_px = ink_ascent_px(&ink, face, lit_line_px),
        /* A line is as tall as the smallest built-in font at least, which may lend it glyphs. */
        .height_px = MAX(lit_line_px, builtin_fonts[0].height_px),
        .cache = glyph_cache_new(face),
        .face = face,
        .ink = ink,
    };
    if (file->fallback)
        add_fallback(fonts, font);
    return true;
}

const char *fonts_name(const struct fonts *fonts, size_t index)
{
    return index < fonts->count ? fonts->list[index].name : NULL;
}

struct font *fonts_find(struct fonts *fonts, const char *name)
{
    for (size_t i = 0; i < fonts->count; i++)
        if (strcasecmp(fonts->list[i].name, name) == 0)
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

struct font *font_trimmed_to(struct font *font, int height_px)
{
    height_px = MAX(height_px, builtin_fonts[0].height_px);
    if (font->builtin || font->height_px <= height_px || !ink_fits(&font->ink, height_px))
        return font;
    for (struct font *each = font->next_trimmed; each; each = each->next_trimmed)
        if (each->height_px == height_px)
            return each;
    struct font *trimmed = NEW(struct font);
    *trimmed = *font;
    trimmed->height_px = height_px;
    trimmed->ascent_px = ink_ascent_px(&font->ink, font->face, height_px);
    return font->next_trimmed = trimmed;
}

int font_height_px(const struct font *font)
{
    return font->height_px;
}

static int compare_codepoint(const void *key, const void *entry)
{
    uint32_t wanted = *(const uint32_t *)key;
    uint32_t held = ((const struct builtin_glyph *)entry)->codepoint;
    return (wanted > held) - (wanted < held);
}

static bool find_builtin(const struct builtin_font *font, uint32_t codepoint, struct glyph *glyph)
{
    const struct builtin_glyph *first = &builtin_glyphs[font->first_glyph];
    const struct builtin_glyph *found =
        codepoint >= ' ' && codepoint <= '~'
            ? &first[codepoint - ' ']
            : bsearch(&codepoint, first, font->glyph_count, sizeof *first, compare_codepoint);
    if (!found)
        return false;
    *glyph = (struct glyph){
        .bits = &builtin_bits[found->offset],
        .top_px = (int16_t)-font->ascent_px,
        .columns = found->width_px,
        .rows = font->height_px,
        .width_px = found->width_px,
        .gap_px = font->gap_px,
    };
    return true;
}

/* Places a glyph of `source` on the baseline of `line`, shifting it if it would be clipped. */
static bool find_in(struct font *source, const struct font *line, uint32_t codepoint,
                    struct glyph *glyph)
{
    if (source->builtin ? !find_builtin(source->builtin, codepoint, glyph)
                        : !glyph_cache_find(source->cache, codepoint, glyph))
        return false;
    int top_px = line->ascent_px + glyph->top_px;
    glyph->top_px = (int16_t)MIN(MAX(top_px, 0), line->height_px - glyph->rows);
    if (bidi_joins_right(codepoint))
        glyph->gap_px = 0;
    else if (source != line)
        glyph->gap_px = MAX(glyph->gap_px, 1);
    return true;
}

static bool find_in_fallbacks(struct font *font, uint32_t codepoint, struct glyph *glyph)
{
    for (struct font *each = font->fonts->fallbacks; each; each = each->next_fallback)
        if (each->height_px <= font->height_px && find_in(each, font, codepoint, glyph))
            return true;
    return false;
}

bool font_find_glyph(struct font *font, uint32_t codepoint, struct glyph *glyph)
{
    if (find_in(font, font, codepoint, glyph))
        return true;
    /*
     * Unusual spaces are better drawn as this font's plain space. Some fonts draw a symbol for
     * them.
     */
    if (codepoint != ' ' && lookalike_is_space(codepoint))
        return false;
    return find_in_fallbacks(font, codepoint, glyph) ||
           (!font->builtin &&
            find_in(fonts_for_height(font->fonts, font->height_px), font, codepoint, glyph));
}

bool font_has_glyph(struct font *font, uint32_t codepoint)
{
    struct glyph glyph = {0};
    bool found = font_find_glyph(font, codepoint, &glyph);
    glyph_release(&glyph);
    return found;
}
