#include "daemon/bitmap.h"

#include <math.h>
#include <string.h>

static size_t cells_size(int width, int height)
{
    return (size_t)width * height * sizeof(uint16_t);
}

static bool holds(const struct bitmap *bitmap, int x, int y)
{
    return x >= 0 && x < bitmap->width && y >= 0 && y < bitmap->height;
}

bool surface_has_fourteen(const struct surface *surface)
{
    for (int x = 0; surface->digits && x < surface->width; x++)
        if (surface->leds[x] & CELL_MORE_SEGMENTS)
            return true;
    return false;
}

struct bitmap *bitmap_new(int width, int height)
{
    struct bitmap *bitmap = xcalloc(1, sizeof *bitmap + cells_size(width, height));
    bitmap->width = width;
    bitmap->height = height;
    return bitmap;
}

void bitmap_free(struct bitmap *bitmap)
{
    free(bitmap);
}

void bitmap_clear(struct bitmap *bitmap)
{
    memset(bitmap->cells, 0, cells_size(bitmap->width, bitmap->height));
}

bool bitmap_equal(const struct bitmap *a, const struct bitmap *b)
{
    return a->width == b->width && a->height == b->height &&
           memcmp(a->cells, b->cells, cells_size(a->width, a->height)) == 0;
}

uint16_t bitmap_get(const struct bitmap *bitmap, int x, int y)
{
    return holds(bitmap, x, y) ? bitmap->cells[y * bitmap->width + x] : 0;
}

void bitmap_set(struct bitmap *bitmap, int x, int y, uint16_t cell)
{
    if (holds(bitmap, x, y))
        bitmap->cells[y * bitmap->width + x] = cell;
}

void bitmap_fill(struct bitmap *bitmap, struct rect area, uint16_t cell)
{
    int right = MIN(area.x + area.width, bitmap->width);
    int bottom = MIN(area.y + area.height, bitmap->height);
    for (int y = MAX(area.y, 0); y < bottom; y++)
        for (int x = MAX(area.x, 0); x < right; x++)
            bitmap->cells[y * bitmap->width + x] = cell;
}

/* Returns b at `a` on the line from (a0, b0) to (a1, b1). The order of the ends does not matter. */
static int interpolate(int a, int a0, int b0, int a1, int b1)
{
    return a0 == a1 ? b0 : (int)floor(b0 + (double)(a - a0) * (b1 - b0) / (a1 - a0) + 0.5);
}

void bitmap_line(struct bitmap *bitmap, int x0, int y0, int x1, int y1, uint16_t cell)
{
    if (abs(x1 - x0) >= abs(y1 - y0)) {
        int right = MIN(MAX(x0, x1), bitmap->width - 1);
        for (int x = MAX(MIN(x0, x1), 0); x <= right; x++)
            bitmap_set(bitmap, x, interpolate(x, x0, y0, x1, y1), cell);
    } else {
        int bottom = MIN(MAX(y0, y1), bitmap->height - 1);
        for (int y = MAX(MIN(y0, y1), 0); y <= bottom; y++)
            bitmap_set(bitmap, interpolate(y, y0, x0, y1, x1), y, cell);
    }
}

void bitmap_blit(struct bitmap *to, const struct bitmap *from, int x, int y)
{
    int right = MIN(from->width, to->width - x);
    int bottom = MIN(from->height, to->height - y);
    for (int row = MAX(0, -y); row < bottom; row++)
        for (int column = MAX(0, -x); column < right; column++)
            to->cells[(y + row) * to->width + x + column] |=
                from->cells[row * from->width + column];
}

char *bitmap_to_art(const struct bitmap *bitmap)
{
    char *art = NEW_ARRAY(char, (bitmap->width + 1) * bitmap->height + 1);
    char *next = art;
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++)
            *next++ = bitmap_get(bitmap, x, y) ? '#' : '.';
        *next++ = '\n';
    }
    return art;
}
