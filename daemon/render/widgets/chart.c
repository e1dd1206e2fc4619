#include <math.h>
#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/render/text/lettering.h"
#include "daemon/render/widgets/widget.h"

enum { GAP = -1, SPACED_PITCH_MIN_PX = 3 };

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
 * given or the value is 0, and otherwise halfway.
 */
static double flat_share(const struct chart *chart, double value)
{
    if (!isnan(chart->scale.max))
        return 1;
    return !isnan(chart->scale.min) || value == 0 ? 0 : 0.5;
}

/* The row of each point, or GAP. The least value still lights the bottom row. */
static int *plot_rows(const struct chart *chart, int count, int height)
{
    struct scale scale = settle_scale(chart, count);
    int *rows = NEW_ARRAY(int, count);
    for (int i = 0; i < count; i++) {
        double value = point_value(chart, i, count);
        double share = scale.max > scale.min ? scale_share(scale, value) : flat_share(chart, value);
        rows[i] = isnan(value) ? GAP : (int)lround((1 - share) * (height - 1));
    }
    return rows;
}

/* Returns the columns of a bar, at full height. All bars are equally wide. */
static struct rect bar_of(int point, int count, const struct bitmap *out)
{
    int gap_px = (out->width + 1) / count >= SPACED_PITCH_MIN_PX;
    int pitch_px = (out->width + gap_px) / count;
    int left = align_offset(ALIGN_CENTER, count * pitch_px - gap_px, out->width);
    return (struct rect){left + point * pitch_px, 0, pitch_px - gap_px, out->height};
}

static void paint_bars(const int *rows, int count, struct bitmap *out)
{
    for (int i = 0; i < count; i++) {
        struct rect bar = bar_of(i, count, out);
        bar.y = rows[i];
        if (rows[i] != GAP)
            bitmap_fill(out, bar, 1);
    }
}

static int column_of(int point, int count, int width)
{
    return lround((double)point * (width - 1) / (count - 1));
}

static void paint_line(const int *rows, int count, struct bitmap *out)
{
    if (count == 1) {
        bitmap_line(out, 0, rows[0], out->width - 1, rows[0], 1);
        return;
    }
    for (int i = 0; i < count; i++) {
        int from = i && rows[i - 1] != GAP ? i - 1 : i;
        if (rows[i] != GAP)
            bitmap_line(out, column_of(from, count, out->width), rows[from],
                        column_of(i, count, out->width), rows[i], 1);
    }
}

/*
 * Points out a value with a dotted line on the side of it that has more room. Inside a bar, the
 * dots become dark stripes.
 */
static void paint_mark(const struct chart *chart, const int *rows, int count, struct bitmap *out)
{
    int point = ((chart->mark + 1) * count - 1) / (int)chart->count;
    int row = rows[point] == GAP ? out->height + 1 : rows[point];
    bool is_bar = chart->type == CHART_BAR, goes_up = row >= out->height / 2;
    struct rect bar = bar_of(point, count, out);
    int x =
        is_bar || count == 1 ? bar.x + (bar.width - 1) / 2 : column_of(point, count, out->width);
    int step = goes_up ? -2 : 2;
    bool is_lit = goes_up || !is_bar;
    for (int y = row + (is_lit ? step : 1); y >= 0 && y < out->height; y += step)
        bitmap_fill(out, is_lit ? (struct rect){x, y, 1, 1} : (struct rect){bar.x, y, bar.width, 1},
                    is_lit);
}

static void paint(const struct chart *chart, struct bitmap *out)
{
    int count = MIN((int)chart->count, out->width);
    if (count <= 0)
        return;
    AUTO_FREE int *rows = plot_rows(chart, count, out->height);
    (chart->type == CHART_LINE ? paint_line : paint_bars)(rows, count, out);
    if (chart->has_mark)
        paint_mark(chart, rows, count, out);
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
    AUTO_FREE int *rows = plot_rows(chart, history->count, height);
    int64_t span_us = history->count * history->bucket_us;
    for (int64_t wait_us = history_wait_us(history, moment->history_age_us);
         moment->history_age_us + wait_us <= span_us; wait_us += history->bucket_us) {
        history_read(history, moment->history_age_us + wait_us, chart->values);
        AUTO_FREE int *later = plot_rows(chart, history->count, height);
        if (memcmp(rows, later, history->count * sizeof *rows) != 0)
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
