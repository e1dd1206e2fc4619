#include <math.h>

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

/* All bars are equally wide. */
static void paint_bars(const int *rows, int count, struct bitmap *out)
{
    int gap_px = (out->width + 1) / count >= SPACED_PITCH_MIN_PX;
    int pitch_px = (out->width + gap_px) / count;
    int left = align_offset(ALIGN_CENTER, count * pitch_px - gap_px, out->width);
    for (int i = 0; i < count; i++)
        if (rows[i] != GAP)
            bitmap_fill(out,
                        (struct rect){left + i * pitch_px, rows[i], pitch_px - gap_px, out->height},
                        1);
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

struct widget *chart_widget_new(const struct chart *chart, const struct surface *surface)
{
    struct bitmap *bitmap = bitmap_new(surface->width, surface->height);
    int count = MIN((int)chart->count, surface->width);
    if (count > 0) {
        AUTO_FREE int *rows = plot_rows(chart, count, surface->height);
        (chart->type == CHART_LINE ? paint_line : paint_bars)(rows, count, bitmap);
    }
    return still_widget_new(bitmap);
}
