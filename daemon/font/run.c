#include <limits.h>
#include <string.h>

#include "chipdrv/base/memory.h"
#include "daemon/font/font.h"
#include "daemon/font/glyph.h"

struct placed {
    struct glyph glyph;
    int x;
    bool is_colon;
};

struct glyph_run {
    struct font *font;
    struct placed *glyphs;
    size_t count, capacity;
    bool is_right_to_left;
};

static int right_edge(const struct placed *placed)
{
    return placed->x + placed->glyph.width_px;
}

struct glyph_run *glyph_run_begin(struct font *font, size_t expected)
{
    struct glyph_run *run = NEW(struct glyph_run);
    run->font = font;
    run->capacity = MAX(expected, 1);
    run->glyphs = xreallocarray(NULL, run->capacity, sizeof *run->glyphs);
    return run;
}

void glyph_run_free(struct glyph_run *run)
{
    if (!run)
        return;
    glyph_run_truncate(run, 0);
    free(run->glyphs);
    free(run);
}

bool glyph_run_append(struct glyph_run *run, uint32_t codepoint)
{
    struct glyph glyph;
    if (!font_find_glyph(run->font, codepoint, &glyph))
        return false;
    glyph_run_append_glyph(run, glyph);
    run->glyphs[run->count - 1].is_colon = codepoint == ':';
    return true;
}

void glyph_run_append_glyph(struct glyph_run *run, struct glyph glyph)
{
    struct placed placed = {glyph};
    if (run->count)
        placed.x = glyph_run_width_px(run) + run->glyphs[run->count - 1].glyph.gap_px;
    if (run->count == run->capacity) {
        run->capacity *= 2;
        run->glyphs = xreallocarray(run->glyphs, run->capacity, sizeof *run->glyphs);
    }
    run->glyphs[run->count++] = placed;
}

void glyph_run_widen_gap(struct glyph_run *run, int gap_px)
{
    if (run->count && run->glyphs[run->count - 1].glyph.gap_px < gap_px)
        run->glyphs[run->count - 1].glyph.gap_px = gap_px;
}

struct font *glyph_run_font(const struct glyph_run *run)
{
    return run->font;
}

void glyph_run_set_right_to_left(struct glyph_run *run)
{
    run->is_right_to_left = true;
}

bool glyph_run_is_right_to_left(const struct glyph_run *run)
{
    return run->is_right_to_left;
}

void glyph_run_hide_colons(struct glyph_run *run)
{
    for (size_t i = 0; i < run->count; i++)
        if (run->glyphs[i].is_colon)
            run->glyphs[i].glyph.columns = 0;
}

size_t glyph_run_count(const struct glyph_run *run)
{
    return run->count;
}

void glyph_run_truncate(struct glyph_run *run, size_t count)
{
    while (run->count > count)
        glyph_release(&run->glyphs[--run->count].glyph);
}

int glyph_run_width_px(const struct glyph_run *run)
{
    return run->count ? right_edge(&run->glyphs[run->count - 1]) : 0;
}

/* The index of the first glyph that reaches past column `x` of the run. */
static size_t first_reaching(const struct glyph_run *run, int x)
{
    size_t low = 0;
    size_t high = run->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (right_edge(&run->glyphs[middle]) <= x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A glyph that is taller than its line loses its top. */
static void draw_glyph(const struct glyph *glyph, struct bitmap *to, int x, int y)
{
    x += glyph->left_px;
    y += glyph->top_px;
    int column_size = howmany(glyph->rows, CHAR_BIT);
    int right = MIN(glyph->columns, to->width - x);
    int top = MAX(0, MAX(-y, -glyph->top_px));
    int bottom = MIN(glyph->rows, to->height - y);
    for (int column = MAX(0, -x); column < right; column++) {
        const uint8_t *bits = &glyph->bits[column * column_size];
        for (int row = top; row < bottom; row++)
            to->cells[(y + row) * to->width + x + column] |=
                (bits[row / CHAR_BIT] >> (row % CHAR_BIT)) & 1;
    }
}

void glyph_run_draw(const struct glyph_run *run, struct bitmap *to, int x, int y)
{
    int height_px = font_height_px(run->font);
    if (x >= to->width || x <= -glyph_run_width_px(run) || y >= to->height || y <= -height_px)
        return;
    for (size_t i = first_reaching(run, -x); i < run->count; i++) {
        const struct placed *placed = &run->glyphs[i];
        if (x + placed->x >= to->width)
            break;
        draw_glyph(&placed->glyph, to, x + placed->x, y);
    }
}

void missing_add(struct missing *missing, const char *cluster, size_t size)
{
    if (!missing || missing->count == MISSING_MAX)
        return;
    for (size_t i = 0; i < missing->count; i++)
        if (strlen(missing->clusters[i]) == size && !memcmp(missing->clusters[i], cluster, size))
            return;
    missing->clusters[missing->count++] = xmemdup(cluster, size);
}

void missing_clear(struct missing *missing)
{
    while (missing->count)
        free(missing->clusters[--missing->count]);
}
