/* A panel's area as a picture. */
#include <string.h>

#include "api/view/view.h"

enum { DIGIT_HEIGHT_PX = 9 };

/* Each letter stands for a bit of the cell, from a: so h is the point and i the colon. */
static const char *const seven_art[DIGIT_HEIGHT_PX] = {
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

static const char *const fourteen_art[DIGIT_HEIGHT_PX] = {
    /* clang-format off */
    ".aaaaa....",
    "fk.l.mb...",
    "fk.l.mb.i.",
    "f.klm.b...",
    ".gg.jj....",
    "e.nop.c...",
    "en.o.pc.i.",
    "en.o.pc...",
    ".ddddd..h.",
    /* clang-format on */
};

struct bitmap *pixels_of(const struct bitmap *area, const struct panel_config *panel)
{
    if (!panel->digits) {
        struct bitmap *copy = bitmap_new(area->width, area->height);
        bitmap_blit(copy, area, 0, 0);
        return copy;
    }

    const char *const *art = panel->fourteen ? fourteen_art : seven_art;
    int digit_width_px = (int)strlen(art[0]);
    struct bitmap *pixels = bitmap_new(area->width * digit_width_px, DIGIT_HEIGHT_PX);
    for (int y = 0; y < pixels->height; y++) {
        for (int x = 0; x < pixels->width; x++) {
            char led = art[y][x % digit_width_px];
            if (led != '.')
                bitmap_set(pixels, x, y, area->cells[x / digit_width_px] >> (led - 'a') & 1);
        }
    }
    return pixels;
}

struct bitmap *view_pixels(const struct api *api, const struct panel *panel)
{
    AUTO(bitmap_free) struct bitmap *area = display_read(api->display, panel);
    return pixels_of(area, panel_config(panel));
}
