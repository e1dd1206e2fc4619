/* A panel's area as a picture. */
#include <math.h>
#include <png.h>
#include <string.h>

#include "api/view/view.h"

enum { DIGIT_HEIGHT_PX = 9 };

/* The picture is made on the loop, so its size is bounded. */
enum { SCALED_PIXELS_MAX = 1 << 20 };
/* A palette has this many steps from the ground to a dark LED, and as many to a lit one. */
enum { SHADES = 8, CHANNELS = 3 };
#define LED_RADIUS 0.42 /* as a share of the pitch */

static const uint8_t ground_colour[CHANNELS] = {0x0A, 0x08, 0x07};
static const uint8_t led_colours[2][CHANNELS] = {{0x26, 0x1A, 0x16}, {0xFF, 0x63, 0x33}};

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

/* Returns a square of `scale` by `scale` shades, which say how much of each pixel an LED covers. */
static uint8_t *disc_new(int scale)
{
    uint8_t *disc = NEW_ARRAY(uint8_t, (size_t)scale * scale);
    double middle = (scale - 1) / 2.0;
    for (int y = 0; y < scale; y++) {
        for (int x = 0; x < scale; x++) {
            double cover = MAX(LED_RADIUS * scale + 0.5, 1.0) - hypot(x - middle, y - middle);
            disc[y * scale + x] = lround(CLAMP(cover, 0.0, 1.0) * (SHADES - 1));
        }
    }
    return disc;
}

static void write_png(const uint8_t *shades, int width, int height, struct buffer *png)
{
    uint8_t palette[2 * SHADES][CHANNELS];
    for (int i = 0; i < 2 * SHADES; i++)
        for (int c = 0; c < CHANNELS; c++)
            palette[i][c] = ground_colour[c] + (led_colours[i / SHADES][c] - ground_colour[c]) *
                                                   (i % SHADES) / (SHADES - 1);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = width,
                       .height = height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = 2 * SHADES};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    AUTO_FREE uint8_t *file = NEW_ARRAY(uint8_t, size);
    if (!png_image_write_to_memory(&image, file, &size, false, shades, 0, palette))
        abort(); /* only for lack of memory */
    buffer_append(png, file, size);
}

bool view_leds(const struct api *api, const struct panel *panel, int scale, struct buffer *png,
               struct error *err)
{
    AUTO(bitmap_free) struct bitmap *lit = view_pixels(api, panel);
    int64_t led_count = (int64_t)lit->width * lit->height;
    if (led_count * scale * scale > SCALED_PIXELS_MAX)
        return FAIL(err, ERROR_INVALID,
                    "the picture would have over %d pixels; use at most %d for this panel",
                    SCALED_PIXELS_MAX, (int)sqrt((double)SCALED_PIXELS_MAX / (double)led_count));

    AUTO(bitmap_free)
    struct bitmap *present = pixels_of(panel_leds(panel), panel_config(panel));
    AUTO_FREE uint8_t *disc = disc_new(scale);
    int width = lit->width * scale, height = lit->height * scale;
    AUTO_FREE uint8_t *shades = NEW_ARRAY(uint8_t, (size_t)width * height);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int led = y / scale * lit->width + x / scale;
            if (present->cells[led])
                shades[y * width + x] =
                    (lit->cells[led] ? SHADES : 0) + disc[y % scale * scale + x % scale];
        }
    }
    write_png(shades, width, height, png);
    return true;
}
