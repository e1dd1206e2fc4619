/*
 * Brightness alone turns a blue square in a white box into one solid block. So a lit colour that
 * another lit colour encloses is made dark. This is decided for whole colours, from how often they
 * touch each other, so that it holds for every frame of an animation.
 */
#include <math.h>

#include "daemon/picture/raster.h"

enum {
    CHANNEL_SHIFT = 6, /* it leaves four steps in each channel */
    CHANNEL_STEPS = 4,
    CLEAR = COLOUR_BINS - 1, /* transparency, and what lies beyond the picture's edge */
    /* Colours that are closer than this in RGB are shades of one shape. */
    DISTANCE_MIN = 80,
    /* An enclosed shape touches its body at least this many times as often as anything dark. */
    ENCLOSURE_MIN = 6,
    /* A body has at least 1/BODY_PARTS of the outline of all that is lit. */
    BODY_PARTS = 5,
    /* In a drawing, 1/FLAT_PARTS of the lit pixels or more repeat the pixel to their left. */
    FLAT_PARTS = 3,
    /* A picture as small as this, or with transparency, is a drawing however it is shaded. */
    ICON_PIXELS_MAX = 32 * 32,
};

/* A set of colours has a bit for each bin. CLEAR is never in one. */
static uint64_t set_of(int bin)
{
    return bin == CLEAR ? 0 : UINT64_C(1) << bin;
}

static int bin_of(struct rgba pixel)
{
    if (pixel.alpha <= LEVEL_FULL / 2)
        return CLEAR;
    int bin = (pixel.red >> CHANNEL_SHIFT) * CHANNEL_STEPS + (pixel.green >> CHANNEL_SHIFT);
    return bin * CHANNEL_STEPS + (pixel.blue >> CHANNEL_SHIFT);
}

bool hollows_contain(uint64_t hollows, struct rgba pixel)
{
    return hollows && hollows & set_of(bin_of(pixel));
}

void colours_add(struct colours *colours, const struct raster *raster)
{
    colours->is_icon = raster->width * raster->height <= ICON_PIXELS_MAX;
    const struct rgba *pixel = raster->pixels;
    for (int y = 0; y < raster->height; y++) {
        int left = CLEAR;
        for (int x = 0; x < raster->width; x++, pixel++) {
            int bin = bin_of(*pixel);
            struct colour_bin *tally = &colours->bins[bin];
            tally->count++;
            tally->sums[0] += pixel->red;
            tally->sums[1] += pixel->green;
            tally->sums[2] += pixel->blue;
            tally->repeats += x && pixel->red == pixel[-1].red && pixel->green == pixel[-1].green &&
                              pixel->blue == pixel[-1].blue;
            tally->borders[left]++;
            tally->borders[y ? bin_of(pixel[-raster->width]) : CLEAR]++;
            tally->borders[CLEAR] += (x == raster->width - 1) + (y == raster->height - 1);
            left = bin;
        }
    }
}

static struct rgba mean_of(const struct colours *colours, int bin)
{
    const struct colour_bin *tally = &colours->bins[bin];
    if (bin == CLEAR || !tally->count)
        return rgba_grey(0);
    return (struct rgba){tally->sums[0] / tally->count, tally->sums[1] / tally->count,
                         tally->sums[2] / tally->count, UINT8_MAX};
}

/* Counts the pixel edges between a set of colours and one bin. */
static int64_t border_with(const struct colours *colours, uint64_t set, int other)
{
    int64_t edges = 0;
    for (int bin = 0; bin < CLEAR; bin++)
        if (set & set_of(bin))
            edges += colours->bins[bin].borders[other] + colours->bins[other].borders[bin];
    return edges;
}

static int64_t border_between(const struct colours *colours, uint64_t set, uint64_t others)
{
    int64_t edges = 0;
    for (int bin = 0; bin < CLEAR; bin++)
        if (others & set_of(bin))
            edges += border_with(colours, set, bin);
    return edges;
}

static int64_t border_with_dark(const struct colours *colours, uint64_t set, uint64_t lit)
{
    return border_between(colours, set, ~lit) + border_with(colours, set, CLEAR);
}

/* Returns CLEAR if no colour of the set has more pixels than `count_min`. */
static int commonest(const struct colours *colours, uint64_t set, uint32_t count_min)
{
    int best = CLEAR;
    for (int bin = 0; bin < CLEAR; bin++)
        if (set & set_of(bin) && colours->bins[bin].count > count_min) {
            best = bin;
            count_min = colours->bins[bin].count;
        }
    return best;
}

/* Whether the colour is close to some mix of the two others. */
static bool is_blend(struct rgba colour, struct rgba from, struct rgba to)
{
    const double way[] = {to.red - from.red, to.green - from.green, to.blue - from.blue};
    const double off[] = {colour.red - from.red, colour.green - from.green,
                          colour.blue - from.blue};
    double along = way[0] * off[0] + way[1] * off[1] + way[2] * off[2];
    double length = way[0] * way[0] + way[1] * way[1] + way[2] * way[2];
    double share = length > 0 ? CLAMP(along / length, 0, 1) : 0;
    return hypot(hypot(off[0] - share * way[0], off[1] - share * way[1]), off[2] - share * way[2]) <
           DISTANCE_MIN;
}

/* A smoothed edge blends a shape with the ground, and is no body around that shape. */
static uint64_t unlike_body(const struct colours *colours, uint64_t lit, int body)
{
    struct rgba ground = mean_of(colours, commonest(colours, ~lit, colours->bins[CLEAR].count));
    uint64_t unlike = 0;
    for (int bin = 0; bin < CLEAR; bin++)
        if (!is_blend(mean_of(colours, body), ground, mean_of(colours, bin)))
            unlike |= lit & set_of(bin);
    return unlike;
}

/* Returns the colours of the set that the first of them touches, directly or through others. */
static uint64_t first_shape(const struct colours *colours, uint64_t set)
{
    uint64_t shape = set & -set;
    for (uint64_t before = 0; shape != before;) {
        before = shape;
        for (int bin = 0; bin < CLEAR; bin++)
            if (set & ~shape & set_of(bin) && border_with(colours, shape, bin))
                shape |= set_of(bin);
    }
    return shape;
}

/* A colour that lies within the enclosed shape in turn, as on a road sign, stays lit. */
static uint64_t outer_layer(const struct colours *colours, uint64_t shape, uint64_t body)
{
    uint64_t touching = 0, layer = 0;
    for (int bin = 0; bin < CLEAR; bin++)
        if (border_with(colours, body, bin))
            touching |= shape & set_of(bin);
    struct rgba chief = mean_of(colours, commonest(colours, shape, 0));
    for (int bin = 0; bin < CLEAR; bin++)
        if (is_blend(mean_of(colours, bin), chief, chief))
            layer |= shape & set_of(bin);
    bool chief_is_inmost =
        !border_between(colours, layer, body) &&
        border_between(colours, layer, shape & ~layer) * 2 < border_between(colours, shape, body);
    return touching | (chief_is_inmost ? 0 : layer);
}

static uint64_t hollows_in(const struct colours *colours, uint64_t lit, int body_bin)
{
    uint64_t unlike = unlike_body(colours, lit, body_bin), body = lit & ~unlike, hollows = 0;
    while (unlike) {
        uint64_t shape = first_shape(colours, unlike);
        unlike &= ~shape;
        if (border_between(colours, shape, body) >
            ENCLOSURE_MIN * border_with_dark(colours, shape, lit))
            hollows |= outer_layer(colours, shape, body);
    }
    return hollows;
}

uint64_t hollows_find(const struct colours *colours, const struct light *light)
{
    uint64_t lit = 0, hollows = 0;
    int64_t count = 0, repeats = 0;
    for (int bin = 0; bin < CLEAR; bin++) {
        const struct colour_bin *tally = &colours->bins[bin];
        if (tally->count && light->measure(mean_of(colours, bin)) >= light->lit_from) {
            lit |= set_of(bin);
            count += tally->count;
            repeats += tally->repeats;
        }
    }
    bool is_photo =
        !colours->is_icon && !colours->bins[CLEAR].count && repeats * FLAT_PARTS < count;
    if (is_photo)
        return 0;
    int64_t outline = border_with_dark(colours, lit, lit);
    for (int bin = 0; bin < CLEAR; bin++)
        if (lit & set_of(bin) &&
            border_with_dark(colours, set_of(bin), lit) * BODY_PARTS >= outline)
            hollows |= hollows_in(colours, lit, bin);
    return hollows;
}
