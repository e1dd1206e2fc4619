/*
 * A new pixel takes the colour that covers most of its area. That alone would wipe out every
 * stroke and gap thinner than a pixel, so those are found in the old picture, and each claims the
 * pixels that its middle runs through.
 */
#include "daemon/picture/raster.h"

/* A colour that covers less than 1/SPARSE_PARTS of the picture is a drawing, not a background. */
enum { SPARSE_PARTS = 8 };

/* One direction through the old and the new cells. */
struct axis {
    int old_count, new_count;
    int old_stride, new_stride;
};

/* Areas are scaled so that one new pixel has an area equal to the old picture's pixel count. */
struct tally {
    int ink_area;
    int64_t in_use[2]; /* by colour: the area of its thin runs, if widened to a new pixel */
};

struct shrinking {
    const uint16_t *cells;
    struct axis across, down;
    uint16_t ink; /* the rarer colour */
    bool ink_is_sparse;
    struct tally *tallies; /* one for each new pixel */
};

/* Lengths are scaled so that a new pixel is old_count long, and an old pixel new_count. */
static int overlap(const struct axis *axis, int old_index, int new_index)
{
    return MIN((old_index + 1) * axis->new_count, (new_index + 1) * axis->old_count) -
           MAX(old_index * axis->new_count, new_index * axis->old_count);
}

static int first_overlapping(const struct axis *axis, int new_index)
{
    return new_index * axis->old_count / axis->new_count;
}

static int ink_area(const struct shrinking *shrinking, int x, int y)
{
    const struct axis *across = &shrinking->across, *down = &shrinking->down;
    int area = 0;
    for (int row = first_overlapping(down, y); overlap(down, row, y) > 0; row++)
        for (int column = first_overlapping(across, x); overlap(across, column, x) > 0; column++)
            if (shrinking->cells[row * down->old_stride + column] == shrinking->ink)
                area += overlap(across, column, x) * overlap(down, row, y);
    return area;
}

/* The new pixel that holds the middle of the old ones from `start` to just before `end`. */
static int middle_of(const struct axis *axis, int start, int end)
{
    return (start + end) * axis->new_count / (2 * axis->old_count);
}

/* Walks one old row or column. A thin run at its end is a margin, unless the ink is sparse. */
static void claim_thin_runs(const struct shrinking *shrinking, const struct axis *along,
                            const struct axis *lines, int line)
{
    const uint16_t *cells = shrinking->cells + line * lines->old_stride;
    struct tally *tallies =
        shrinking->tallies + middle_of(lines, line, line + 1) * lines->new_stride;
    for (int start = 0, end = 0; start < along->old_count; start = end) {
        uint16_t colour = cells[start * along->old_stride];
        while (end < along->old_count && cells[end * along->old_stride] == colour)
            end++;
        bool is_thin = (end - start) * along->new_count < along->old_count;
        bool is_margin = (start == 0 || end == along->old_count) &&
                         !(colour == shrinking->ink && shrinking->ink_is_sparse);
        if (is_thin && !is_margin)
            tallies[middle_of(along, start, end) * along->new_stride].in_use[colour] +=
                lines->new_count * along->old_count;
    }
}

static bool is_ink(const struct tally *tally, uint16_t ink, int pixel_area)
{
    if (MAX(tally->in_use[0], tally->in_use[1]) >= (pixel_area + 1) / 2)
        return tally->in_use[ink] >= tally->in_use[!ink];
    return 2 * tally->ink_area >= pixel_area;
}

static void paint(const struct shrinking *shrinking, int pixel_area, struct bitmap *to)
{
    const struct tally *tallies = shrinking->tallies;
    int count = to->width * to->height, densest = 0;
    bool any_ink = false;
    for (int i = 0; i < count; i++) {
        bool inked = is_ink(&tallies[i], shrinking->ink, pixel_area);
        to->cells[i] = inked ? shrinking->ink : !shrinking->ink;
        any_ink |= inked;
        densest = MAX(densest, tallies[i].ink_area);
    }
    /* Specks are dropped, unless they are all there is to see. */
    for (int i = 0; !any_ink && i < count; i++)
        if (2 * tallies[i].ink_area > densest)
            to->cells[i] = shrinking->ink;
}

struct bitmap *bitmap_resize(const struct bitmap *from, int width, int height)
{
    int old_count = from->width * from->height, lit = 0;
    for (int i = 0; i < old_count; i++)
        lit += from->cells[i];

    struct bitmap *to = bitmap_new(width, height);
    AUTO_FREE struct tally *tallies = NEW_ARRAY(struct tally, to->width * to->height);
    const struct shrinking shrinking = {
        .cells = from->cells,
        .across = {from->width, to->width, 1, 1},
        .down = {from->height, to->height, from->width, to->width},
        .ink = lit <= old_count / 2,
        .ink_is_sparse = MIN(lit, old_count - lit) * SPARSE_PARTS < old_count,
        .tallies = tallies,
    };
    for (int i = 0; i < to->width * to->height; i++)
        tallies[i].ink_area = ink_area(&shrinking, i % to->width, i / to->width);
    for (int y = 0; y < from->height; y++)
        claim_thin_runs(&shrinking, &shrinking.across, &shrinking.down, y);
    for (int x = 0; x < from->width; x++)
        claim_thin_runs(&shrinking, &shrinking.down, &shrinking.across, x);
    paint(&shrinking, old_count, to);
    return to;
}
