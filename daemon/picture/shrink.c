#include "daemon/picture/shrink.h"

/*
 * How much of each new pixel is covered by ink: the rarer of lit and dark in the old picture.
 * Lengths are scaled so that they are whole: an old pixel is `width` by `height` units, and a new
 * one is the old picture's width by its height.
 */
struct coverage {
    int width, height;
    int full;      /* the area of a new pixel */
    int speck_max; /* half of what a hairline across a new pixel covers */
    int *areas;
};

static uint16_t ink_of(const struct bitmap *bitmap)
{
    int count = bitmap->width * bitmap->height, lit = 0;
    for (int i = 0; i < count; i++)
        lit += bitmap->cells[i];
    return lit <= count / 2;
}

static int overlap(int old_index, int old_length, int new_index, int new_length)
{
    return MIN((old_index + 1) * old_length, (new_index + 1) * new_length) -
           MAX(old_index * old_length, new_index * new_length);
}

static int ink_area(const struct bitmap *from, uint16_t ink, const struct bitmap *to, int x, int y)
{
    int area = 0;
    for (int row = y * from->height / to->height; row * to->height < (y + 1) * from->height;
         row++) {
        int length = 0;
        for (int column = x * from->width / to->width; column * to->width < (x + 1) * from->width;
             column++)
            if (from->cells[row * from->width + column] == ink)
                length += overlap(column, to->width, x, from->width);
        area += length * overlap(row, to->height, y, from->height);
    }
    return area;
}

/* The area of ink, or else of ground. Beyond the edge all is ground. */
static int area_at(const struct coverage *coverage, bool of_ink, int x, int y)
{
    bool inside = x >= 0 && x < coverage->width && y >= 0 && y < coverage->height;
    int area = inside ? coverage->areas[y * coverage->width + x] : 0;
    return of_ink ? area : coverage->full - area;
}

/*
 * Whether a walk along dx, dy crosses a thin stroke at this pixel. The stroke may spill into one
 * neighbour, and then belongs to the pixel that has more of it.
 */
static bool crosses_stroke(const struct coverage *coverage, bool of_ink, int x, int y, int dx,
                           int dy)
{
    int here = area_at(coverage, of_ink, x, y);
    int before = area_at(coverage, of_ink, x - dx, y - dy);
    int after = area_at(coverage, of_ink, x + dx, y + dy);
    int spill = MAX(before, after);
    if (here <= before || here < after || here + spill <= coverage->speck_max)
        return false;
    int beyond = after > before ? 2 : -2;
    int around = MIN(before, after) + area_at(coverage, of_ink, x + beyond * dx, y + beyond * dy);
    return 2 * (before + after) <= here || 3 * around <= here + spill;
}

/* A pixel takes what covers most of it, unless that would wipe out a stroke or close a gap. */
static bool is_ink(const struct coverage *coverage, int densest, int x, int y)
{
    int area = area_at(coverage, true, x, y);
    bool mostly_ink = area > 0 && 2 * area >= densest;
    bool overruled = crosses_stroke(coverage, !mostly_ink, x, y, 1, 0) ||
                     crosses_stroke(coverage, !mostly_ink, x, y, 0, 1);
    return mostly_ink != overruled;
}

static int scaled(int length, int numerator, int denominator)
{
    return MAX(1, (length * numerator + denominator / 2) / denominator);
}

static struct bitmap *bitmap_new_fitted(const struct bitmap *from, int room_width, int room_height)
{
    if (room_width <= 0 || room_height <= 0)
        return bitmap_new(0, 0);
    if ((int64_t)from->width * room_height > (int64_t)from->height * room_width)
        return bitmap_new(room_width, scaled(from->height, room_width, from->width));
    return bitmap_new(scaled(from->width, room_height, from->height), room_height);
}

struct bitmap *bitmap_shrink(const struct bitmap *from, int room_width, int room_height)
{
    struct bitmap *to = bitmap_new_fitted(from, room_width, room_height);
    int count = to->width * to->height;
    AUTO_FREE int *areas = NEW_ARRAY(int, count);
    const struct coverage coverage = {
        .width = to->width,
        .height = to->height,
        .full = from->width * from->height,
        .speck_max = MIN(from->width * to->height, from->height * to->width) / 2,
        .areas = areas,
    };

    /* Judging by the densest pixel keeps a picture that is fine detail throughout. */
    uint16_t ink = ink_of(from);
    int densest = 0;
    for (int i = 0; i < count; i++) {
        areas[i] = ink_area(from, ink, to, i % to->width, i / to->width);
        densest = MAX(densest, areas[i]);
    }
    for (int i = 0; i < count; i++)
        to->cells[i] = is_ink(&coverage, densest, i % to->width, i / to->width) ? ink : !ink;
    return to;
}
