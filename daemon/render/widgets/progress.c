#include <math.h>

#include "daemon/render/text/segments.h"
#include "daemon/render/widgets/widget.h"

enum { FRAMED_ROWS_MIN = 3, PADDED_ROWS_MIN = 6, PADDED_COLUMNS_MIN = 16 };

static bool is_unknown(const struct progress *progress)
{
    return isnan(progress->value) || isnan(progress->scale.min) || isnan(progress->scale.max);
}

/* The bar is empty only at `min`, and full only at `max`. */
static int filled_steps(const struct progress *progress, int steps)
{
    if (is_unknown(progress))
        return 0;
    double share = scale_share(progress->scale, progress->value);
    return CLAMP((int)lround(share * steps), share > 0, steps - (share < 1));
}

/* Each digit fills in two steps, with horizontal segments. Vertical ones would read as 11. */
static void paint_strokes(const struct progress *progress, struct bitmap *out)
{
    int filled = filled_steps(progress, 2 * out->width);
    uint16_t track = is_unknown(progress) ? SEGMENT_G : SEGMENT_D;
    for (int x = 0; x < out->width; x++)
        out->cells[x] =
            track | (filled > 2 * x ? SEGMENT_G : 0) | (filled > 2 * x + 1 ? SEGMENT_A : 0);
}

/* Dots from the right edge, which stop short of `left`. */
static void paint_dots(struct bitmap *out, int left, int right, int y)
{
    for (int x = right; x > left; x -= 2)
        bitmap_set(out, x, y, 1);
}

static void paint_thin(const struct progress *progress, struct bitmap *out)
{
    int filled = filled_steps(progress, out->width);
    bitmap_fill(out, (struct rect){0, 0, filled, out->height}, 1);
    paint_dots(out, filled, out->width - 1, out->height - 1);
}

static struct rect inset(const struct bitmap *bitmap, int px)
{
    return (struct rect){px, px, bitmap->width - 2 * px, bitmap->height - 2 * px};
}

static void paint_framed(const struct progress *progress, struct bitmap *out)
{
    bitmap_fill(out, inset(out, 0), 1);
    bitmap_fill(out, inset(out, 1), 0);
    bool padded = out->height >= PADDED_ROWS_MIN && out->width >= PADDED_COLUMNS_MIN;
    struct rect bar = inset(out, padded ? 2 : 1);
    if (is_unknown(progress))
        paint_dots(out, bar.x, bar.x + bar.width - 2, out->height / 2);
    bar.width = filled_steps(progress, bar.width);
    bitmap_fill(out, bar, 1);
}

struct widget *progress_widget_new(const struct progress *progress, const struct surface *surface)
{
    struct bitmap *bitmap = bitmap_new(surface->width, surface->height);
    if (surface->digits)
        paint_strokes(progress, bitmap);
    else if (surface->height < FRAMED_ROWS_MIN)
        paint_thin(progress, bitmap);
    else
        paint_framed(progress, bitmap);
    return still_widget_new(bitmap);
}
