#include "chipdrv/base/clock.h"
#include "daemon/render/widgets/widget.h"

/* As for a text, a rest is about a second, and a gap is twice the height. */
enum { REST_PX = 20, GAP_HEIGHTS = 2 };

struct picture_widget {
    struct widget widget;
    const struct picture *picture;
    struct picture *owned; /* the same, or NULL */
    struct scroll_track track;
    int x; /* before it scrolls */
};

static int64_t draw(const struct widget *widget, const struct moment *moment, struct bitmap *out)
{
    const struct picture_widget *self = (const struct picture_widget *)widget;
    const struct picture_frame *frame = self->picture->frames;
    int64_t wait_us = NEVER;
    if (widget->round_us > 0) {
        wait_us = frame->duration_us - moment->elapsed_us % widget->round_us;
        while (wait_us <= 0)
            wait_us += (++frame)->duration_us;
    }
    int64_t move_us;
    int x = self->x - scroll_offset(&self->track, moment, &move_us);
    bitmap_blit(out, frame->bitmap, x, 0);
    if (self->track.mode == SCROLL_LOOP && !scroll_is_last_round(&self->track, moment))
        bitmap_blit(out, frame->bitmap, x + self->track.travel, 0);
    return MIN(wait_us, move_us);
}

static void clear(struct widget *widget)
{
    picture_free(((struct picture_widget *)widget)->owned);
}

static struct widget *wrap(const struct picture *picture, struct picture *owned)
{
    struct picture_widget *self = NEW(struct picture_widget);
    *self = (struct picture_widget){{draw, clear}, picture, owned, {SCROLL_OFF}};
    for (size_t i = 0; picture->frame_count > 1 && i < picture->frame_count; i++)
        self->widget.round_us += picture->frames[i].duration_us;
    return &self->widget;
}

struct widget *picture_widget_new(const struct picture *picture)
{
    return wrap(picture, NULL);
}

struct widget *scrolling_picture_widget_new(const struct picture *picture, enum scroll mode, int x,
                                            const struct surface *surface)
{
    struct picture_widget *self = (struct picture_widget *)wrap(picture, NULL);
    self->track = scroll_plan(mode, picture->width, surface->width,
                              MIN(GAP_HEIGHTS * surface->height, surface->width), REST_PX);
    self->x = picture->width > surface->width && mode != SCROLL_OFF ? 0 : x;
    self->widget.track = &self->track;
    return &self->widget;
}

struct widget *still_widget_new(struct bitmap *bitmap)
{
    struct picture *picture = picture_new_still(bitmap);
    return wrap(picture, picture);
}
