#include "tests/unit/font/specimen.h"

#include "daemon/icon/icons.h"

static struct icons *icons;
struct fonts *all_fonts;
const char *const font_names[] = {"tiny", "small", "normal", "large", NULL};

int specimen_open(UNUSED void **state)
{
    all_fonts = fonts_new();
    icons = icons_new();
    fonts_use_icons(all_fonts, icons);
    return 0;
}

int specimen_close(UNUSED void **state)
{
    fonts_free(all_fonts);
    icons_free(icons);
    return 0;
}

struct glyph_run *specimen_shape(const char *font, const char *text, struct missing *missing)
{
    return glyph_run_new(fonts_find(all_fonts, font), text, strlen(text), missing);
}

int specimen_width_px(const char *font, const char *text)
{
    AUTO(glyph_run_free) struct glyph_run *run = specimen_shape(font, text, NULL);
    return glyph_run_width_px(run);
}

struct bitmap *specimen_draw(const char *font, const char *text, struct missing *missing)
{
    AUTO(glyph_run_free) struct glyph_run *run = specimen_shape(font, text, missing);
    struct bitmap *bitmap =
        bitmap_new(glyph_run_width_px(run), font_height_px(fonts_find(all_fonts, font)));
    glyph_run_draw(run, bitmap, 0, 0);
    return bitmap;
}
