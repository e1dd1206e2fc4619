#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/render/text/lettering.h"
#include "daemon/render/time/zone.h"
#include "daemon/render/widgets/widget.h"

#define BLINK_PHASE_US (US_PER_S / 2)

enum {
    LOOK_AHEAD_STEPS = 100, /* a day of the longest step, with an hour put back */
    MONTH_S = 31 * 24 * 3600,
};

struct clock_widget {
    struct widget widget;
    const struct zone *zone;
    const struct locale *locale;
    const char *format;
    struct lettering lettering;
    struct surface surface;
    bool blinks;
};

/*
 * The format's text at its longest. The font is chosen for that, so that it never changes. The
 * characters that any day's text lacks are added to `missing`.
 */
static char *widest_text(const struct clock_widget *self, struct missing *missing)
{
    const struct surface no_width = {self->surface.digits, 0, self->surface.height};
    char *widest = NULL;
    for (int i = 0, max = -1; i < 12 * 7 * 2; i++) {
        /* The zone's name may be longer in summer. */
        struct tm time = zone_local(self->zone, WALL_CLOCK_SET_US / US_PER_S + i / 14 * MONTH_S);
        time.tm_min = time.tm_sec = 48;
        time.tm_mday = 28;
        time.tm_yday = 300;
        time.tm_mon = i / 14;
        time.tm_wday = i % 7;
        time.tm_hour = i % 2 ? 22 : 10;
        AUTO_FREE char *text = time_format_write(self->format, &time, self->locale);
        if (widest && strcmp(text, widest) == 0)
            continue;
        AUTO(caption_free)
        struct caption *caption = caption_new(text, &self->lettering, &no_width, missing);
        if (caption_length(caption) > max) {
            max = caption_length(caption);
            free(widest);
            widest = TAKE(text);
        }
    }
    return widest;
}

/* Sets the format and chooses a lettering for it. Returns whether the text fits. */
static bool try_format(struct clock_widget *self, const char *format, struct missing *missing)
{
    self->format = format;
    AUTO_FREE char *text = widest_text(self, missing);
    self->lettering.strictness = STRICT_DOTS;
    bool fits = lettering_fit(&self->lettering, text, &self->surface);
    if (!fits)
        self->lettering.strictness = STRICT_NOT;
    caption_free(self->widget.caption);
    self->widget.caption = caption_new(text, &self->lettering, &self->surface, missing);
    return fits || caption_fits(self->widget.caption);
}

static enum squeeze choose_format(struct clock_widget *self)
{
    if (try_format(self, "%H:%M", NULL) || try_format(self, "%H%n%M", NULL))
        return SQUEEZE_NONE;
    if (try_format(self, "%H%M", NULL))
        return SQUEEZE_TRIMMED;
    try_format(self, "%H:%M", NULL);
    return SQUEEZE_HARD;
}

static char *text_at(const struct clock_widget *self, int64_t time_s)
{
    struct tm time = zone_local(self->zone, time_s);
    return time_format_write(self->format, &time, self->locale);
}

static int64_t next_change_s(const struct clock_widget *self, const char *text, int64_t time_s)
{
    int step_s = time_format_step_s(self->format);
    time_s -= time_s % step_s;
    for (int i = 0; i < LOOK_AHEAD_STEPS; i++) {
        AUTO_FREE char *later = text_at(self, time_s += step_s);
        if (strcmp(later, text) != 0)
            break;
    }
    return time_s;
}

static int64_t draw_text(const struct clock_widget *self, const char *text, bool hides_colons,
                         const struct moment *moment, struct bitmap *out)
{
    struct lettering lettering = self->lettering;
    lettering.hides_colons = hides_colons;
    AUTO(caption_free)
    struct caption *caption = caption_new(text, &lettering, &self->surface, NULL);
    caption_follow(caption, caption_track(self->widget.caption));
    return caption_draw(caption, moment, out);
}

static int64_t draw(const struct widget *widget, const struct moment *moment, struct bitmap *out)
{
    const struct clock_widget *self = (const struct clock_widget *)widget;
    int64_t wall_us = moment->wall_us;
    if (wall_us < WALL_CLOCK_SET_US) {
        time_draw_dashes(self->lettering, &self->surface, out);
        return WALL_CLOCK_SET_US - wall_us;
    }
    AUTO_FREE char *text = text_at(self, wall_us / US_PER_S);
    bool hides_colons = self->blinks && wall_us / BLINK_PHASE_US % 2;
    int64_t change_us = self->blinks
                            ? BLINK_PHASE_US - wall_us % BLINK_PHASE_US
                            : next_change_s(self, text, wall_us / US_PER_S) * US_PER_S - wall_us;
    return MIN(draw_text(self, text, hides_colons, moment, out), change_us);
}

/* Whether a colon is visible. Digits may have no space for one, and a format need not have one. */
static bool shows_colon(const struct clock_widget *self)
{
    AUTO_FREE char *text = text_at(self, WALL_CLOCK_SET_US / US_PER_S);
    if (!caption_fits(self->widget.caption))
        return strchr(text, ':') != NULL;
    AUTO(bitmap_free) struct bitmap *with = bitmap_new(self->surface.width, self->surface.height);
    AUTO(bitmap_free)
    struct bitmap *without = bitmap_new(self->surface.width, self->surface.height);
    draw_text(self, text, false, &(struct moment){0}, with);
    draw_text(self, text, true, &(struct moment){0}, without);
    return !bitmap_equal(with, without);
}

struct widget *clock_widget_new(const struct content *content, const struct lettering *lettering,
                                const struct surface *surface, struct missing *missing)
{
    const struct clock *clock = content->clock;
    struct clock_widget *self = NEW(struct clock_widget);
    *self = (struct clock_widget){{draw},
                                  clock->zone,
                                  locale_in_force(content, surface),
                                  .lettering = *lettering,
                                  .surface = *surface};
    if (lettering->scroll != SCROLL_OFF)
        self->lettering.align = align_or(lettering->align, ALIGN_CENTER);
    if (!clock->format)
        self->widget.squeeze = choose_format(self);
    else if (!try_format(self, clock->format, missing))
        self->widget.squeeze = SQUEEZE_HARD;
    /* The minutes keep their digits when the hour needs one fewer. */
    if (surface->digits && lettering->align == ALIGN_AUTO && caption_fits(self->widget.caption) &&
        caption_left(self->widget.caption) == 0)
        self->lettering.align = ALIGN_END;
    self->blinks = clock->blinks && shows_colon(self);
    self->widget.lacking = clock->blinks && !self->blinks ? FEATURE_COLON : 0;
    return &self->widget;
}
