/* Shapes are painted once. Each costs at most the surface's area, however large it is. */
#include <math.h>
#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/render/widgets/widget.h"

enum ink { INK_NONE, INK_LIT, INK_DARK };
enum { TEXT_ROWS = 8 };

struct drawing_widget {
    struct widget widget;
    struct bitmap *inks;
};

struct pen {
    struct bitmap *inks;
    enum ink ink;
    struct fonts *fonts;
    struct missing *missing;
};

static void paint_pixel(const struct shape *shape, const struct pen *pen)
{
    bitmap_set(pen->inks, shape->numbers[0], shape->numbers[1], pen->ink);
}

static void paint_line(const struct shape *shape, const struct pen *pen)
{
    const int *ends = shape->numbers;
    bitmap_line(pen->inks, ends[0], ends[1], ends[2], ends[3], pen->ink);
}

/* Paints one row of a shape: all of it if `whole`, and otherwise `edge_px` pixels at each end. */
static void paint_row(const struct pen *pen, int y, int left, int right, bool whole, int edge_px)
{
    int width = right - left + 1;
    edge_px = whole ? width : MIN(edge_px, width);
    bitmap_fill(pen->inks, (struct rect){left, y, edge_px, 1}, pen->ink);
    bitmap_fill(pen->inks, (struct rect){right + 1 - edge_px, y, edge_px, 1}, pen->ink);
}

static void paint_rectangle(const struct shape *shape, const struct pen *pen)
{
    int left = shape->numbers[0], right = left + shape->numbers[2] - 1;
    int top = shape->numbers[1], bottom = top + shape->numbers[3] - 1;
    for (int y = MAX(top, 0); y <= bottom && y < pen->inks->height; y++)
        paint_row(pen, y, left, right, shape->filled || y == top || y == bottom, 1);
}

/* Returns a disc's half-width at `rows` from its centre, or -1 beyond its edge. */
static int disc_reach(int radius, int rows)
{
    return rows > radius ? -1 : (int)sqrt(MAX(radius * radius + radius - 1 - rows * rows, 0));
}

static void paint_circle(const struct shape *shape, const struct pen *pen)
{
    int x = shape->numbers[0], middle = shape->numbers[1], radius = shape->numbers[2];
    for (int y = MAX(middle - radius, 0); y <= middle + radius && y < pen->inks->height; y++) {
        int reach = disc_reach(radius, abs(y - middle));
        int edge_px = MAX(reach - disc_reach(radius, abs(y - middle) + 1), 1);
        paint_row(pen, y, x - reach, x + reach, shape->filled, edge_px);
    }
}

static void paint_text(const struct shape *shape, const struct pen *pen)
{
    struct font *font = shape->font ? fonts_find(pen->fonts, shape->font) : NULL;
    if (!font)
        font = fonts_for_height(pen->fonts, MIN(pen->inks->height, TEXT_ROWS));
    AUTO(bitmap_free) struct bitmap *glyphs = bitmap_new(pen->inks->width, pen->inks->height);
    int y = shape->numbers[1];
    for (const char *line = shape->text; *line; y += font_height_px(font)) {
        size_t size = strcspn(line, "\r\n");
        AUTO(glyph_run_free) struct glyph_run *run = glyph_run_new(font, line, size, pen->missing);
        glyph_run_draw(run, glyphs, shape->numbers[0], y);
        line += size + (line[size] == '\r');
        line += *line == '\n';
    }
    for (int i = 0; i < glyphs->width * glyphs->height; i++)
        if (glyphs->cells[i])
            pen->inks->cells[i] = pen->ink;
}

static void (*const painters[])(const struct shape *shape, const struct pen *pen) = {
    [SHAPE_PIXEL] = paint_pixel,   [SHAPE_LINE] = paint_line, [SHAPE_RECTANGLE] = paint_rectangle,
    [SHAPE_CIRCLE] = paint_circle, [SHAPE_TEXT] = paint_text,
};

static int64_t draw(const struct widget *widget, UNUSED const struct moment *moment,
                    struct bitmap *out)
{
    const struct bitmap *inks = ((const struct drawing_widget *)widget)->inks;
    for (int i = 0; i < inks->width * inks->height; i++)
        if (inks->cells[i] != INK_NONE)
            out->cells[i] = inks->cells[i] == INK_LIT;
    return NEVER;
}

static void clear(struct widget *widget)
{
    bitmap_free(((struct drawing_widget *)widget)->inks);
}

struct widget *drawing_widget_new(const struct content *content, const struct surface *surface,
                                  struct missing *missing)
{
    struct drawing_widget *self = NEW(struct drawing_widget);
    self->widget = (struct widget){draw, clear};
    self->inks = bitmap_new(surface->width, surface->height);
    for (size_t i = 0; i < content->shape_count; i++) {
        const struct shape *shape = &content->shapes[i];
        struct pen pen = {self->inks, shape->dark ? INK_DARK : INK_LIT, surface->assets.fonts,
                          missing};
        painters[shape->type](shape, &pen);
        if (shape->filled && shape->type != SHAPE_RECTANGLE && shape->type != SHAPE_CIRCLE)
            self->widget.lacking = FEATURE_AREA;
    }
    return &self->widget;
}
