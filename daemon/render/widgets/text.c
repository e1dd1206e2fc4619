#include "daemon/render/widgets/widget.h"

static int64_t draw(const struct widget *widget, const struct moment *moment, struct bitmap *out)
{
    return caption_draw(widget->caption, moment, out);
}

struct widget *text_widget_new(struct caption *caption)
{
    struct widget *widget = NEW(struct widget);
    *widget = (struct widget){draw, .caption = caption};
    return widget;
}
