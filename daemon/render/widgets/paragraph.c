/*
 * A text that is broken at words. Lines that do not fit roll up one by one, each with a pause to
 * read it. Rolling and pausing are counted in the steps of a scroll, so `speed` applies to both.
 */
#include "chipdrv/base/clock.h"
#include "daemon/render/text/lines.h"
#include "daemon/render/widgets/widget.h"

enum {
    PAUSE_PX_MIN = 24,
    PAUSE_DIGITS_MIN = 3,
    ROLLING_LINE_PX_MAX = 8, /* a text that rolls anyway gains nothing from a taller font */
    LINE_PX_MIN = 6,         /* a smaller font is too hard to read */
};

struct paragraph {
    struct widget widget;
    struct lettering lettering;
    struct surface line_surface;
    struct lines lines;
    int top, pitch, visible_count;
    int pause; /* steps */
    struct scroll_track track;
};

/* Returns how many rows the lines have rolled up by. */
static int rolled_rows(const struct paragraph *self, const struct moment *moment, int64_t *wait_us)
{
    int offset = scroll_offset(&self->track, moment, wait_us);
    int stride = self->pitch + self->pause;
    int line = MIN(offset / stride, MAX(self->lines.count - self->visible_count, 0));
    int rest = offset - line * stride;
    if (line + self->visible_count >= self->lines.count || rest < self->pitch)
        return line * self->pitch + rest;
    bool is_final =
        self->track.mode == SCROLL_ONCE && line + 1 + self->visible_count == self->lines.count;
    *wait_us = is_final ? NEVER : scroll_wait_us(moment, stride - rest + 1);
    return (line + 1) * self->pitch;
}

/* Only the lines in view are laid out, so a long text needs no more memory than its letters. */
static void draw_lines(const struct paragraph *self, int top, struct bitmap *out)
{
    AUTO(bitmap_free) struct bitmap *row = bitmap_new(out->width, self->line_surface.height);
    for (int i = MAX(0, -top / self->pitch);
         i < self->lines.count && top + i * self->pitch < out->height; i++) {
        AUTO(caption_free)
        struct caption *line =
            caption_new(self->lines.texts[i], &self->lettering, &self->line_surface, NULL);
        bitmap_clear(row);
        caption_draw(line, &(struct moment){0}, row);
        bitmap_blit(out, row, 0, top + i * self->pitch);
    }
}

/* In a loop, the start follows the end after one blank line. */
static int64_t draw(const struct widget *widget, const struct moment *moment, struct bitmap *out)
{
    const struct paragraph *self = (const struct paragraph *)widget;
    int64_t wait_us;
    int top = self->top - rolled_rows(self, moment, &wait_us);
    draw_lines(self, top, out);
    if (self->track.mode == SCROLL_LOOP && !scroll_is_last_round(&self->track, moment))
        draw_lines(self, top + (self->lines.count + 1) * self->pitch, out);
    return wait_us;
}

static void clear(struct widget *widget)
{
    lines_clear(&((struct paragraph *)widget)->lines);
}

/* Takes the tallest font in which the text fits whole, or else one that splits no word. */
static void break_lines(struct paragraph *self, const char *text, const struct surface *surface)
{
    for (;;) {
        AUTO(caption_free)
        struct caption *sample = caption_new("", &self->lettering, surface, NULL);
        int line_px = self->line_surface.height = MAX(caption_line_px(sample), 1);
        self->lettering.line_px_max = line_px;
        struct lettering smaller = self->lettering;
        bool is_last = line_px <= LINE_PX_MIN || !lettering_shrink(&smaller, sample);
        self->lines = lines_wrap(text, &self->lettering, &self->line_surface, is_last);
        bool is_good =
            !self->lines.splits_word &&
            (self->lines.count * line_px <= surface->height || line_px <= ROLLING_LINE_PX_MAX);
        if (is_good || is_last)
            return;
        self->lettering = smaller;
        lines_clear(&self->lines);
    }
}

/* Lines get a dark row between them where that costs no line. */
static void place_lines(struct paragraph *self, const struct surface *surface, enum align valign)
{
    int line_px = self->line_surface.height;
    self->visible_count = CLAMP(surface->height / line_px, 1, MAX(self->lines.count, 1));
    bool has_leading =
        !surface->digits && self->visible_count * (line_px + 1) - 1 <= surface->height;
    self->pitch = line_px + has_leading;
    int used = (self->visible_count - 1) * self->pitch + line_px;
    bool fits = self->visible_count >= self->lines.count;
    if (fits || self->visible_count == 1)
        self->top = align_offset(align_or(valign, ALIGN_CENTER), used, surface->height);
    /* While the text pauses, no part of the lines before or after may show. */
    if (!fits)
        self->pitch = MAX(self->pitch, howmany(surface->height, self->visible_count));
}

static void plan_roll(struct paragraph *self, const struct surface *surface, enum scroll scroll)
{
    int hidden_count = self->lines.count - self->visible_count;
    self->pause = MAX(surface->width * 3 / 4, surface->digits ? PAUSE_DIGITS_MIN : PAUSE_PX_MIN);
    self->track = (struct scroll_track){SCROLL_OFF};
    if (hidden_count <= 0 || scroll == SCROLL_OFF)
        return;
    int travel = hidden_count * (self->pitch + self->pause);
    int rest = self->visible_count * self->pause;
    int gap = scroll == SCROLL_ONCE ? 0 : (self->visible_count + 1) * self->pitch;
    self->track = (struct scroll_track){gap ? SCROLL_LOOP : SCROLL_ONCE, travel + gap, rest, gap};
}

struct widget *paragraph_widget_new(const char *text, const struct lettering *lettering,
                                    const struct surface *surface, struct missing *missing)
{
    struct paragraph *self = NEW(struct paragraph);
    *self = (struct paragraph){{draw, clear, .track = &self->track}, *lettering, *surface};
    self->lettering.scroll = SCROLL_OFF;
    break_lines(self, text, surface);
    place_lines(self, surface, lettering->valign);
    plan_roll(self, surface, lettering->scroll);
    caption_free(caption_new(text, &self->lettering, &self->line_surface, missing));
    return &self->widget;
}
