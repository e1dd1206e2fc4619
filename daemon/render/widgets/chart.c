#include <float.h>
#include <math.h>
#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/render/text/lettering.h"
#include "daemon/render/widgets/widget.h"

enum { GAP = -1, SPACED_PITCH_MIN_PX = 3, ZERO_ROW_HEIGHT_MIN_PX = 3 };

/* The rows that a value lights. Both are GAP if it lights none, and a line has only one. */
struct span {
    int top, bottom;
};

/* The mean of the values that fall to this one of `count` points. NAN if all are gaps. */
static double point_value(const struct chart *chart, size_t point, size_t count)
{
    double mean = NAN;
    int known = 0;
    for (size_t i = point * chart->count / count; i < (point + 1) * chart->count / count; i++) {
        double value = chart->values[i];
        /* A running mean of equal values is exact, so a flat line stays flat. */
        if (!isnan(value))
            mean = ++known == 1 ? value : mean + (value - mean) / known;
    }
    return mean;
}

static struct scale settle_scale(const struct chart *chart, int count)
{
    struct scale found = {NAN, NAN};
    for (int i = 0; i < count; i++) {
        double value = point_value(chart, i, count);
        found = (struct scale){fmin(found.min, value), fmax(found.max, value)};
    }
    return (struct scale){isnan(chart->scale.min) ? found.min : chart->scale.min,
                          isnan(chart->scale.max) ? found.max : chart->scale.max};
}

/*
 * Places a value on a scale with no range: at the top if max was given, at the bottom if min was
 * given or the value is 0, and otherwise halfway. If both were given, only more is at the top.
 */
static double flat_share(const struct chart *chart, double value)
{
    if (!isnan(chart->scale.max))
        return isnan(chart->scale.min) || value > chart->scale.max;
    return !isnan(chart->scale.min) || value == 0 ? 0 : 0.5;
}

/* A scale that was given a `max` of 0, as for decibels, still fills from the bottom. */
static bool has_zero_row(const struct chart *chart, struct scale scale, int height)
{
    bool reaches_zero = scale.max > 0 || (scale.max == 0 && isnan(chart->scale.max));
    return scale.min < 0 && reaches_zero && height >= ZERO_ROW_HEIGHT_MIN_PX;
}

/* Every bar includes the zero row. A row is worth as much above it as below it. */
static struct span span_from_zero_row(struct scale scale, double value, int height)
{
    int zero =
        CLAMP((int)lround((1 - scale_share(scale, 0)) * (height - 1)), scale.max > 0, height - 2);
    double per_row = fmax(zero ? scale.max / zero : 0, -scale.min / (height - 1 - zero));
    double size = fabs(CLAMP(value, scale.min, scale.max));
    int rows = size > 0 ? (int)lround(CLAMP(size / fmax(per_row, DBL_MIN), 1, height)) : 0;
    return value > 0 ? (struct span){zero - rows, zero} : (struct span){zero, zero + rows};
}

/* A bar's least value lights the bottom row, unless that value is 0. */
static struct span span_of(const struct chart *chart, struct scale scale, double value, int height)
{
    bool is_bar = chart->type == CHART_BAR, is_from_zero = is_bar && scale.min == 0;
    if (isnan(value) || (is_from_zero && value <= 0))
        return (struct span){GAP, GAP};
    if (is_bar && has_zero_row(chart, scale, height))
        return span_from_zero_row(scale, value, height);
    double share = scale.max > scale.min ? scale_share(scale, value) : flat_share(chart, value);
    int top = is_from_zero ? height - MAX(1, (int)lround(share * height))
                           : (int)lround((1 - share) * (height - 1));
    return (struct span){top, is_bar ? height - 1 : top};
}

static struct span *plot(const struct chart *chart, int count, int height)
{
    struct scale scale = settle_scale(chart, count);
    struct span *spans = NEW_ARRAY(struct span, count);
    for (int i = 0; i < count; i++)
        spans[i] = span_of(chart, scale, point_value(chart, i, count), height);
    return spans;
}

/* Returns the columns of a bar, at full height. All bars are equally wide. */
static struct rect bar_of(int point, int count, const struct bitmap *out)
{
    int gap_px = (out->width + 1) / count >= SPACED_PITCH_MIN_PX;
    int pitch_px = (out->width + gap_px) / count;
    int left = align_offset(ALIGN_CENTER, count * pitch_px - gap_px, out->width);
    return (struct rect){left + point * pitch_px, 0, pitch_px - gap_px, out->height};
}

static void paint_bars(const struct span *spans, int count, struct bitmap *out)
{
    for (int i = 0; i < count; i++) {
        struct rect bar = bar_of(i, count, out);
        bar.y = spans[i].top;
        bar.height = spans[i].bottom - spans[i].top + 1;
        if (spans[i].top != GAP)
            bitmap_fill(out, bar, 1);
    }
}

static int column_of(int point, int count, int width)
{
    return lround((double)point * (width - 1) / (count - 1));
}

static void paint_line(const struct span *spans, int count, struct bitmap *out)
{
    if (count == 1) {
        bitmap_line(out, 0, spans[0].top, out->width - 1, spans[0].top, 1);
        return;
    }
    for (int i = 0; i < count; i++) {
        int from = i && spans[i - 1].top != GAP ? i - 1 : i;
        if (spans[i].top != GAP)
            bitmap_line(out, column_of(from, count, out->width), spans[from].top,
                        column_of(i, count, out->width), spans[i].top, 1);
    }
}

/*
 * Points out a value with a dotted line on the side of it that has more room. Inside a bar, the
 * dots become dark stripes.
 */
static void paint_mark(const struct chart *chart, const struct span *spans, int count,
                       struct bitmap *out)
{
    int point = ((chart->mark + 1) * count - 1) / (int)chart->count;
    struct span span = spans[point];
    if (span.top == GAP)
        span.top = span.bottom = out->height + 1;
    int above = span.top, below = out->height - 1 - span.bottom;
    struct rect bar = bar_of(point, count, out);
    int x = chart->type == CHART_BAR || count == 1 ? bar.x + (bar.width - 1) / 2
                                                   : column_of(point, count, out->width);
    if (MAX(above, below) < span.bottom - span.top) {
        for (int y = span.top + 1; y <= span.bottom; y += 2)
            bitmap_fill(out, (struct rect){bar.x, y, bar.width, 1}, 0);
        return;
    }
    int step = above >= below ? -2 : 2;
    for (int y = (step < 0 ? span.top : span.bottom) + step; y >= 0 && y < out->height; y += step)
        bitmap_set(out, x, y, 1);
}

static void paint(const struct chart *chart, struct bitmap *out)
{
    int count = MIN((int)chart->count, out->width);
    if (count <= 0)
        return;
    AUTO_FREE struct span *spans = plot(chart, count, out->height);
    (chart->type == CHART_LINE ? paint_line : paint_bars)(spans, count, out);
    if (chart->has_mark)
        paint_mark(chart, spans, count, out);
}

struct widget *chart_widget_new(const struct chart *chart, const struct surface *surface)
{
    struct bitmap *bitmap = bitmap_new(surface->width, surface->height);
    paint(chart, bitmap);
    return still_widget_new(bitmap);
}

/* A history is a chart whose values come with the moment. */

struct history_widget {
    struct widget widget;
    const struct chart *style;
};

/* Looks for the next bucket that changes the picture. After a whole span, all buckets are alike. */
static int64_t history_change_us(struct chart *chart, const struct moment *moment, int height)
{
    const struct history *history = moment->history;
    AUTO_FREE struct span *spans = plot(chart, history->count, height);
    int64_t span_us = history->count * history->bucket_us;
    for (int64_t wait_us = history_wait_us(history, moment->history_age_us);
         moment->history_age_us + wait_us <= span_us; wait_us += history->bucket_us) {
        history_read(history, moment->history_age_us + wait_us, chart->values);
        AUTO_FREE struct span *later = plot(chart, history->count, height);
        if (memcmp(spans, later, history->count * sizeof *spans) != 0)
            return wait_us;
    }
    return NEVER;
}

static int64_t draw_history(const struct widget *widget, const struct moment *moment,
                            struct bitmap *out)
{
    if (!moment->history)
        return NEVER;
    double values[HISTORY_BUCKETS_MAX];
    struct chart chart = *((const struct history_widget *)widget)->style;
    chart.values = values;
    chart.count = moment->history->count;
    history_read(moment->history, moment->history_age_us, values);
    paint(&chart, out);
    return history_change_us(&chart, moment, out->height);
}

struct widget *history_widget_new(const struct history_spec *history)
{
    struct history_widget *self = NEW(struct history_widget);
    *self = (struct history_widget){{draw_history}, &history->style};
    return &self->widget;
}
