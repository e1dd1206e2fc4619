/* A timer. How it is written depends on how much time it shows, and on the room that it has. */
#include <inttypes.h>
#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/render/widgets/widget.h"
#include "daemon/util/buffer.h"

enum { FORMS_MAX = 6 };

/*
 * In a pattern, D, H, M and S stand for days, hours, minutes and seconds. The first of them takes
 * as many digits as it needs, and the others take two.
 */
struct form {
    const char *pattern;
    int step_s;
    enum squeeze squeeze;
};

/* Each list goes from the best form to the narrowest, and ends with a NULL pattern. */
static const struct form minute_forms[FORMS_MAX] = {
    {"M:S", 1}, {"M\nS", 1}, {"MS", 1, SQUEEZE_TRIMMED}};
/* Hours and minutes get an h, because 1:30 would read as a minute and a half. */
static const struct form hour_forms[FORMS_MAX] = {
    {"H:M:S", 1}, {"H M S", 1}, {"HhM", MINUTE_S}, {"Hh\nM", MINUTE_S}, {"Hh", HOUR_S}};
static const struct form day_forms[FORMS_MAX] = {
    {"Dd H:M:S", 1}, {"Dd Hh", HOUR_S}, {"Dd", DAY_S}, {"D", DAY_S, SQUEEZE_TRIMMED}};

/* All times in a range share one form and one font, which are chosen for its longest text. */
static const struct time_range {
    int64_t from_s, widest_s;
    const struct form *forms;
} ranges[] = {
    {0, 48 * MINUTE_S + 48, minute_forms},   {HOUR_S, 8 * HOUR_S, hour_forms},
    {10 * HOUR_S, 40 * HOUR_S, hour_forms},  {2 * DAY_S, 8 * DAY_S, day_forms},
    {10 * DAY_S, 88 * DAY_S, day_forms},     {100 * DAY_S, 888 * DAY_S, day_forms},
    {1000 * DAY_S, 8888 * DAY_S, day_forms}, {10000 * DAY_S, INT64_C(88888) * DAY_S, day_forms},
};
/* A timer that counts to or from a date is laid out for these ranges, of up to 99 days. */
enum { USUAL_RANGES = 5 };

struct timer_widget {
    struct widget widget;
    const struct timer_spec *timer;
    struct surface surface;
    struct fitting {
        const struct form *form;
        struct lettering lettering;
        enum squeeze squeeze;
    } fittings[COUNT_OF(ranges)];
};

static char *form_write(const struct form *form, int64_t time_s)
{
    static const char letters[] = "DHMS";
    static const int units_s[] = {DAY_S, HOUR_S, MINUTE_S, 1};
    struct buffer text = {0};
    for (const char *at = form->pattern; *at; at++) {
        const char *letter = strchr(letters, *at);
        if (!letter) {
            buffer_append(&text, at, 1);
            continue;
        }
        /* With no mark between them, minutes and seconds are told apart by their places. */
        bool is_padded = at > form->pattern || at[1] == 'S' || at[1] == '\n';
        buffer_printf(&text, "%0*" PRId64, is_padded ? 2 : 1, time_s / units_s[letter - letters]);
        time_s %= units_s[letter - letters];
    }
    return buffer_take(&text);
}

static size_t range_of(int64_t time_s)
{
    size_t range = COUNT_OF(ranges) - 1;
    while (range && time_s < ranges[range].from_s)
        range--;
    return range;
}

static int64_t round_up(int64_t value, int64_t step)
{
    return (value + step - 1) / step * step;
}

/* Digits drop a colon that has no LED, but 13000 does not read as an hour and a half. */
static bool keeps_colons(const char *text, const struct lettering *lettering,
                         const struct surface *surface)
{
    if (!surface->digits)
        return true;
    AUTO(caption_free) struct caption *caption = caption_new(text, lettering, surface, NULL);
    AUTO(bitmap_free) struct bitmap *cells = bitmap_new(surface->width, surface->height);
    caption_draw(caption, &(struct moment){0}, cells);
    int lost = 0;
    for (; *text; text++)
        lost += *text == ':';
    for (int x = 0; x < cells->width; x++)
        lost -= (cells->cells[x] & (CELL_POINT | CELL_COLON)) != 0;
    return lost == 0;
}

/* If no form fits, the best one scrolls. */
static struct fitting fit(const struct time_range *range, struct lettering lettering,
                          const struct surface *surface)
{
    for (const struct form *form = range->forms; form->pattern; form++) {
        AUTO_FREE char *text = form_write(form, range->widest_s);
        struct lettering strict = lettering;
        strict.strictness = STRICT_DOTS;
        if (lettering_fit(&strict, text, surface) && keeps_colons(text, &strict, surface))
            return (struct fitting){form, strict, form->squeeze};
    }
    return (struct fitting){range->forms, lettering, SQUEEZE_HARD};
}

/* Returns the seconds to show. A countdown rounds up, so it shows zero only at its end. */
static int64_t shown_s(const struct timer_widget *self, int64_t time_us)
{
    bool counts_up = self->timer->kind == TIMER_SINCE;
    int64_t time_s = (counts_up ? time_us : round_up(time_us, US_PER_S)) / US_PER_S;
    int step_s = self->fittings[range_of(time_s)].form->step_s;
    return counts_up ? time_s - time_s % step_s : round_up(time_s, step_s);
}

/* Returns the time until shown_s() changes. `time_us` is negative before a count up begins. */
static int64_t change_us(const struct timer_widget *self, int64_t time_us)
{
    int64_t now_s = shown_s(self, MAX(time_us, 0));
    if (self->timer->kind == TIMER_SINCE)
        return (now_s + self->fittings[range_of(now_s)].form->step_s) * US_PER_S - time_us;
    if (time_us <= 0)
        return NEVER;
    int step_s = self->fittings[range_of(now_s - 1)].form->step_s;
    return time_us - (now_s - step_s) * US_PER_S;
}

static int64_t draw(const struct widget *widget, const struct moment *moment, struct bitmap *out)
{
    const struct timer_widget *self = (const struct timer_widget *)widget;
    if (moment->timer_us == NEVER) {
        time_draw_dashes(self->fittings[0].lettering, &self->surface, out);
        return NEVER;
    }
    int64_t time_us = self->timer->kind == TIMER_SINCE ? -moment->timer_us : moment->timer_us;
    int64_t time_s = shown_s(self, MAX(time_us, 0));
    const struct fitting *fitting = &self->fittings[range_of(time_s)];
    AUTO_FREE char *text = form_write(fitting->form, time_s);
    AUTO(caption_free)
    struct caption *caption = caption_new(text, &fitting->lettering, &self->surface, NULL);
    caption_follow(caption, caption_track(widget->caption));
    return MIN(caption_draw(caption, moment, out),
               self->timer->paused ? NEVER : change_us(self, time_us));
}

static size_t count_ranges(const struct timer_spec *timer)
{
    if (timer->kind == TIMER_LEFT)
        return range_of(round_up(timer->left_us, US_PER_S) / US_PER_S) + 1;
    return timer->kind == TIMER_UNKNOWN ? 1 : COUNT_OF(ranges);
}

/* The widget's caption is the one that reaches furthest left, so that a text stays clear of all. */
static void make_room(struct timer_widget *self, size_t range)
{
    struct widget *widget = &self->widget;
    struct fitting fitting = self->fittings[range];
    if (self->timer->kind == TIMER_LEFT || range < USUAL_RANGES)
        widget->squeeze = MAX(widget->squeeze, fitting.squeeze);
    else
        fitting.lettering.scroll = SCROLL_OFF;
    AUTO_FREE char *text = form_write(fitting.form, ranges[range].widest_s);
    AUTO(caption_free)
    struct caption *caption = caption_new(text, &fitting.lettering, &self->surface, NULL);
    if (!widget->caption || caption_left(caption) < caption_left(widget->caption)) {
        caption_free(widget->caption);
        widget->caption = TAKE(caption);
    }
}

struct widget *timer_widget_new(const struct content *content, const struct lettering *lettering,
                                const struct surface *surface)
{
    struct timer_widget *self = NEW(struct timer_widget);
    *self = (struct timer_widget){{draw}, content->timer, *surface};
    struct lettering settled = *lettering;
    settled.align = align_or(lettering->align, surface->digits ? ALIGN_END : ALIGN_CENTER);
    /* Rounding up may reach the start of the range after the last. */
    size_t count = count_ranges(content->timer);
    for (size_t i = 0; i < MIN(count + 1, COUNT_OF(ranges)); i++)
        self->fittings[i] = fit(&ranges[i], settled, surface);
    for (size_t i = 0; i < count; i++)
        make_room(self, i);
    return &self->widget;
}
