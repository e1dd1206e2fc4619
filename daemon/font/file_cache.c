#include <uchar.h>

#include "daemon/font/file.h"

enum { SLOT_COUNT = 512, BRAILLE_BLANK = 0x2800 };

/* Characters that replace each other in a clock, and so all get the width of the widest. */
static const struct family {
    char32_t inked[11], blank[3];
} families[] = {
    {U"0123456789", U"\u2007"},
    {U":", U" \u2008"},
};

struct room {
    int width_px, advance_px; /* 0 if the face has none of the family's inked glyphs */
};

struct slot {
    uint32_t codepoint;
    bool found;
    struct glyph glyph;
};

struct glyph_cache {
    struct face *face;
    struct room rooms[COUNT_OF(families)];
    struct slot slots[SLOT_COUNT]; /* direct-mapped: a code point has one possible slot */
};

static bool holds(const char32_t *set, uint32_t codepoint)
{
    while (*set && *set != codepoint)
        set++;
    return *set;
}

static void room_grow(struct room *room, struct face *face, uint32_t codepoint)
{
    struct glyph glyph;
    if (!face_render(face, codepoint, &glyph))
        return;
    room->width_px = MAX(room->width_px, glyph.width_px);
    room->advance_px = MAX(room->advance_px, glyph.width_px + glyph.gap_px);
    glyph_release(&glyph);
}

static bool render_inked(struct face *face, uint32_t codepoint, struct glyph *glyph)
{
    return face_render(face, codepoint, glyph) && (glyph->sprite || codepoint == BRAILLE_BLANK);
}

static struct room room_of(struct face *face, const struct family *family)
{
    struct room room = {0};
    bool any_inked = false;
    for (const char32_t *each = family->inked; *each; each++) {
        struct glyph glyph = {0};
        any_inked |= render_inked(face, *each, &glyph);
        glyph_release(&glyph);
        room_grow(&room, face, *each);
    }
    if (holds(family->blank, ' '))
        room_grow(&room, face, ' ');
    return any_inked ? room : (struct room){0};
}

struct glyph_cache *glyph_cache_new(struct face *face)
{
    struct glyph_cache *cache = NEW(struct glyph_cache);
    cache->face = face;
    for (size_t i = 0; i < COUNT_OF(families); i++)
        cache->rooms[i] = room_of(face, &families[i]);
    return cache;
}

void glyph_cache_free(struct glyph_cache *cache)
{
    if (!cache)
        return;
    for (size_t i = 0; i < SLOT_COUNT; i++)
        glyph_release(&cache->slots[i].glyph);
    face_free(cache->face);
    free(cache);
}

static void centre_in(struct glyph *glyph, struct room room)
{
    if (glyph->width_px + glyph->gap_px < room.advance_px)
        glyph->left_px += (room.width_px - glyph->width_px) / 2;
    glyph->width_px = room.width_px;
    glyph->gap_px = room.advance_px - room.width_px;
}

static bool render(struct glyph_cache *cache, uint32_t codepoint, struct glyph *glyph)
{
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        bool found = holds(families[i].inked, codepoint)
                         ? render_inked(cache->face, codepoint, glyph)
                         : holds(families[i].blank, codepoint) && cache->rooms[i].advance_px;
        if (found) {
            centre_in(glyph, cache->rooms[i]);
            return true;
        }
    }
    return render_inked(cache->face, codepoint, glyph);
}

bool glyph_cache_find(struct glyph_cache *cache, uint32_t codepoint, struct glyph *glyph)
{
    struct slot *slot = &cache->slots[codepoint % SLOT_COUNT];
    if (slot->codepoint != codepoint) {
        glyph_release(&slot->glyph);
        slot->codepoint = codepoint;
        slot->found = render(cache, codepoint, &slot->glyph);
    }
    if (slot->found)
        *glyph = glyph_hold(&slot->glyph);
    return slot->found;
}
