/* A panel's area as a picture. */
#include "api/view/view.h"

enum { DIGIT_WIDTH_PX = 8, DIGIT_HEIGHT_PX = 9 };

/* Each letter is a segment; h is the point and i the colon. */
static const char digit_art[DIGIT_HEIGHT_PX][DIGIT_WIDTH_PX + 1] = {
    /* clang-format off */
    ".aaa....",
    "f...b...",
    "f...b.i.",
    "f...b...",
    ".ggg....",
    "e...c...",
    "e...c.i.",
    "e...c...",
    ".ddd..h.",
    /* clang-format on */
};

struct bitmap *pixels_of(const struct bitmap *area, bool digits)
{
    if (!digits) {
        struct bitmap *copy = bitmap_new(area->width, area->height);
        bitmap_blit(copy, area, 0, 0);
        return copy;
    }

    struct bitmap *pixels = bitmap_new(area->width * DIGIT_WIDTH_PX, DIGIT_HEIGHT_PX);
    for (int y = 0; y < pixels->height; y++) {
        for (int x = 0; x < pixels->width; x++) {
            char led = digit_art[y][x % DIGIT_WIDTH_PX];
            if (led != '.')
                bitmap_set(pixels, x, y, area->cells[x / DIGIT_WIDTH_PX] >> (led - 'a') & 1);
        }
    }
    return pixels;
}

struct bitmap *view_pixels(const struct api *api, const struct panel *panel)
{
    AUTO(bitmap_free) struct bitmap *area = display_read(api->display, panel);
    return pixels_of(area, panel_config(panel)->digits);
}
