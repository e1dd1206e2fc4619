#include "chipdrv/base/clock.h"
#include "daemon/render/widgets/widget.h"

struct picture_widget {
    struct widget widget;
    const struct picture *picture;
    struct picture *owned; /* the same, or NULL */
};

static int64_t draw(const struct widget *widget, const struct moment *moment, struct bitmap *out)
{
    const struct picture_frame *frame = ((const struct picture_widget *)widget)->picture->frames;
    int64_t wait_us = NEVER;
    if (widget->round_us > 0) {
        wait_us = frame->duration_us - moment->elapsed_us % widget->round_us;
        while (wait_us <= 0)
            wait_us += (++frame)->duration_us;
    }
    bitmap_blit(out, frame->bitmap, 0, 0);
    return wait_us;
}

static void clear(struct widget *widget)
{
    picture_free(((struct picture_widget *)widget)->owned);
}

static struct widget *wrap(const struct picture *picture, struct picture *owned)
{
    struct picture_widget *self = NEW(struct picture_widget);
    *self = (struct picture_widget){{draw, clear}, picture, owned};
    for (size_t i = 0; picture->frame_count > 1 && i < picture->frame_count; i++)
        self->widget.round_us += picture->frames[i].duration_us;
    return &self->widget;
}

struct widget *picture_widget_new(const struct picture *picture)
{
    return wrap(picture, NULL);
}

struct widget *still_widget_new(struct bitmap *bitmap)
{
    struct picture *picture = picture_new_still(bitmap);
    return wrap(picture, picture);
}
