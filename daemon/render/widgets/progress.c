#include <math.h>

#include "chipdrv/base/clock.h"
#include "daemon/render/text/segments.h"
#include "daemon/render/widgets/widget.h"

#define LOOK_AHEAD_US (INT64_C(1) << 52) /* over a century */
enum { FRAMED_ROWS_MIN = 3, PADDED_ROWS_MIN = 6, PADDED_COLUMNS_MIN = 16 };

struct progress_widget {
    struct widget widget;
    const struct progress *progress;
    /* Returns the number of steps between an empty and a full bar. */
    int (*paint)(const struct progress *progress, struct bitmap *out);
};

static bool is_unknown(const struct progress *progress)
{
    return isnan(progress->value) || isnan(progress->scale.min) || isnan(progress->scale.max);
}

/* The bar is empty only at `min`, and full only at `max`. With no range it stays empty. */
static int filled_steps(const struct progress *progress, int steps)
{
    if (is_unknown(progress) || progress->scale.min == progress->scale.max)
        return 0;
    double share = scale_share(progress->scale, progress->value);
    return CLAMP((int)lround(share * steps), share > 0, steps - (share < 1));
}

/* Each digit fills in two steps, with horizontal segments. Vertical ones would read as 11. */
static int paint_strokes(const struct progress *progress, struct bitmap *out)
{
    int filled = filled_steps(progress, 2 * out->width);
    uint16_t track = is_unknown(progress) ? SEGMENT_G : SEGMENT_D;
    for (int x = 0; x < out->width; x++)
        out->cells[x] =
            track | (filled > 2 * x ? SEGMENT_G : 0) | (filled > 2 * x + 1 ? SEGMENT_A : 0);
    return 2 * out->width;
}

static int paint_fourteen(const struct progress *progress, struct bitmap *out)
{
    int steps = paint_strokes(progress, out);
    for (int x = 0; x < out->width; x++)
        out->cells[x] = fourteen_from_seven(out->cells[x]);
    return steps;
}

/* Dots from the right edge, which stop short of `left`. */
static void paint_dots(struct bitmap *out, int left, int right, int y)
{
    for (int x = right; x > left; x -= 2)
        bitmap_set(out, x, y, 1);
}

static int paint_thin(const struct progress *progress, struct bitmap *out)
{
    int filled = filled_steps(progress, out->width);
    bitmap_fill(out, (struct rect){0, 0, filled, out->height}, 1);
    paint_dots(out, filled, out->width - 1, out->height - 1);
    return out->width;
}

static struct rect inset(const struct bitmap *bitmap, int px)
{
    return (struct rect){px, px, bitmap->width - 2 * px, bitmap->height - 2 * px};
}

static int paint_framed(const struct progress *progress, struct bitmap *out)
{
    bitmap_fill(out, inset(out, 0), 1);
    bitmap_fill(out, inset(out, 1), 0);
    bool padded = out->height >= PADDED_ROWS_MIN && out->width >= PADDED_COLUMNS_MIN;
    struct rect bar = inset(out, padded ? 2 : 1);
    if (is_unknown(progress))
        paint_dots(out, bar.x, bar.x + bar.width - 2, out->height / 2);
    int steps = bar.width;
    bar.width = filled_steps(progress, steps);
    bitmap_fill(out, bar, 1);
    return steps;
}

static struct progress progress_at(const struct progress *progress, int64_t age_us)
{
    return (struct progress){progress->value + progress->rate * ((double)age_us / US_PER_S),
                             progress->scale};
}

/* Returns the time until the bar gains or loses a step. It moves one way, so bisection finds it. */
static int64_t change_us(const struct progress *progress, int steps, int64_t age_us)
{
    struct progress now = progress_at(progress, age_us);
    int filled = filled_steps(&now, steps);
    int64_t same_us = 0, changed_us = LOOK_AHEAD_US;
    while (changed_us - same_us > 1) {
        int64_t middle_us = same_us + (changed_us - same_us) / 2;
        struct progress later = progress_at(progress, age_us + middle_us);
        *(filled_steps(&later, steps) == filled ? &same_us : &changed_us) = middle_us;
    }
    return changed_us == LOOK_AHEAD_US ? NEVER : changed_us;
}

static int64_t draw(const struct widget *widget, const struct moment *moment, struct bitmap *out)
{
    const struct progress_widget *self = (const struct progress_widget *)widget;
    struct progress now = progress_at(self->progress, moment->age_us);
    int steps = self->paint(&now, out);
    return self->progress->rate != 0 ? change_us(self->progress, steps, moment->age_us) : NEVER;
}

struct widget *progress_widget_new(const struct progress *progress, const struct surface *surface)
{
    struct progress_widget *self = NEW(struct progress_widget);
    *self = (struct progress_widget){{draw}, progress, paint_framed};
    if (surface->digits)
        self->paint = surface_has_fourteen(surface) ? paint_fourteen : paint_strokes;
    else if (surface->height < FRAMED_ROWS_MIN)
        self->paint = paint_thin;
    return &self->widget;
}
