#include "daemon/render/transition.h"

#include <assert.h>

#include "daemon/render/text/segments.h"

/* A digit rolls by half its height, and is two of those high, with a third between digits. */
enum { STEPS_MAX = 24, DISSOLVE_STEPS = 12, DIGIT_ROLL_STEPS = 3, CELL_BITS = 16 };
enum { SEGMENT_B = 1 << 1, SEGMENT_C = 1 << 2, SEGMENT_E = 1 << 4, SEGMENT_F = 1 << 5 };

/* The two pictures, and how far the change has got: `step` runs from 1 to `steps`. */
struct mix {
    const struct bitmap *leaving, *next;
    bool digits;
    uint16_t middle_bar; /* of a digit; it has two halves on fourteen segments */
    int step, steps;
};

static uint16_t slide_cell(const struct mix *mix, int x, int y)
{
    x += mix->next->width * mix->step / mix->steps;
    return bitmap_get(mix->leaving, x, y) | bitmap_get(mix->next, x - mix->next->width, y);
}

/*
 * Moves a digit's segments up by half its height, or down if `halves` is negative. Diagonals go
 * dark, because the other half has none that slopes the same way.
 */
static uint16_t raise_segments(const struct mix *mix, uint16_t cell, int halves)
{
    const struct {
        uint16_t lower, upper;
    } pairs[] = {{mix->middle_bar, SEGMENT_A},
                 {SEGMENT_D, mix->middle_bar},
                 {1 << LED_L, 1 << LED_I},
                 {SEGMENT_C, SEGMENT_B},
                 {SEGMENT_E, SEGMENT_F}};
    for (int left = abs(halves); left; left--) {
        uint16_t moved = 0;
        for (size_t i = 0; i < COUNT_OF(pairs); i++)
            if (cell & (halves > 0 ? pairs[i].lower : pairs[i].upper))
                moved |= halves > 0 ? pairs[i].upper : pairs[i].lower;
        cell = moved;
    }
    return cell;
}

static uint16_t roll_cell(const struct mix *mix, int x, int y)
{
    if (mix->digits)
        return raise_segments(mix, bitmap_get(mix->leaving, x, y), mix->step) |
               raise_segments(mix, bitmap_get(mix->next, x, y), mix->step - mix->steps);
    y += mix->next->height * mix->step / mix->steps;
    return bitmap_get(mix->leaving, x, y) | bitmap_get(mix->next, x, y - mix->next->height);
}

/* The order of the LEDs looks random, but depends only on their places, so all nodes agree. */
static uint16_t dissolve_cell(const struct mix *mix, int x, int y)
{
    uint16_t changed = 0;
    for (int bit = 0; bit < (mix->digits ? CELL_BITS : 1); bit++) {
        uint32_t hash = (uint32_t)x * 0x9E3779B1U + (uint32_t)(y + bit) * 0x7FEB352DU;
        hash = (hash ^ hash >> 15) * 0x846CA68BU;
        changed |= ((int)(hash >> 16) % mix->steps < mix->step) << bit;
    }
    return (bitmap_get(mix->leaving, x, y) & ~changed) | (bitmap_get(mix->next, x, y) & changed);
}

int64_t transition_mix(enum transition kind, int64_t elapsed_us, const struct surface *surface,
                       const struct bitmap *leaving, struct bitmap *next)
{
    const struct {
        uint16_t (*cell)(const struct mix *mix, int x, int y);
        int steps;
    } kinds[] = {
        [TRANSITION_SLIDE] = {slide_cell, next->width},
        [TRANSITION_ROLL] = {roll_cell, surface->digits ? DIGIT_ROLL_STEPS : next->height},
        [TRANSITION_DISSOLVE] = {dissolve_cell, DISSOLVE_STEPS},
    };
    assert(kinds[kind].cell);
    /* The first step is taken at once, and the last one is the next picture itself. */
    int steps = CLAMP(kinds[kind].steps, 2, STEPS_MAX);
    int64_t taken = elapsed_us * (steps - 1) / TRANSITION_US;
    AUTO(bitmap_free) struct bitmap *whole = bitmap_new(next->width, next->height);
    bitmap_blit(whole, next, 0, 0);
    uint16_t middle_bar =
        surface_has_fourteen(surface) ? fourteen_from_seven(SEGMENT_G) : SEGMENT_G;
    struct mix mix = {leaving, whole, surface->digits, middle_bar, (int)taken + 1, steps};
    for (int y = 0; y < next->height; y++)
        for (int x = 0; x < next->width; x++)
            bitmap_set(next, x, y, kinds[kind].cell(&mix, x, y));
    return howmany((taken + 1) * TRANSITION_US, steps - 1) - elapsed_us;
}
