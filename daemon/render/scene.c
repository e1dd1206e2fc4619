#include "daemon/render/scene.h"

#include "chipdrv/base/clock.h"
#include "daemon/render/arrange.h"
#include "daemon/render/text/lettering.h"

struct scene {
    const struct content *content;
    bool on_digits;
    uint16_t inversion; /* the LEDs of a cell that `invert` flips */
    struct arrangement arrangement;
    struct scroll_track track; /* of the text that has the furthest to go */
    int64_t round_us;          /* of its animation, or 0 */
};

struct scene *scene_new(const struct content *content, const struct surface *surface)
{
    struct scene *scene = NEW(struct scene);
    uint16_t segments = CELL_SEGMENTS | (surface_has_fourteen(surface) ? CELL_MORE_SEGMENTS : 0);
    *scene = (struct scene){content,
                            surface->digits,
                            surface->digits ? segments : 1,
                            arrange(content, surface),
                            {SCROLL_OFF}};
    for (size_t i = 0; i < scene->arrangement.count; i++) {
        const struct widget *widget = scene->arrangement.parts[i].widget;
        const struct scroll_track *track =
            widget->caption ? caption_track(widget->caption) : widget->track;
        if (track && track->travel > scene->track.travel)
            scene->track = *track;
        scene->round_us = MAX(scene->round_us, widget->round_us);
    }
    return scene;
}

void scene_free(struct scene *scene)
{
    if (!scene)
        return;
    arrangement_clear(&scene->arrangement);
    free(scene);
}

/* Darkens what lies under and around the part, which would be lost on a lit background. */
static void clear_behind(const struct bitmap *part, struct rect area, int margin,
                         struct bitmap *out)
{
    int side = 2 * margin + 1;
    for (int i = 0; i < part->width * part->height; i++)
        if (part->cells[i])
            bitmap_fill(out,
                        (struct rect){area.x + i % part->width - margin,
                                      area.y + i / part->width - margin, side, side},
                        0);
}

static int64_t draw_placed(const struct scene *scene, const struct placed_widget *placed,
                           const struct moment *moment, struct bitmap *out)
{
    const struct widget *widget = placed->widget;
    struct rect area = placed->area;
    if (area.width == out->width && area.height == out->height && !placed->covers_picture)
        return widget->draw(widget, moment, out);
    AUTO(bitmap_free) struct bitmap *part = bitmap_new(area.width, area.height);
    int64_t wait_us = widget->draw(widget, moment, part);
    if (placed->covers_picture)
        clear_behind(part, area, scene->on_digits ? 0 : 1, out);
    bitmap_blit(out, part, area.x, area.y);
    return wait_us;
}

int64_t scene_draw(const struct scene *scene, const struct moment *moment, struct bitmap *out)
{
    int64_t wait_us = NEVER;
    bitmap_clear(out);
    for (size_t i = 0; i < scene->arrangement.count; i++)
        wait_us = MIN(wait_us, draw_placed(scene, &scene->arrangement.parts[i], moment, out));
    if (scene->content->invert)
        for (int i = 0; i < out->width * out->height; i++)
            out->cells[i] ^= scene->inversion;
    return wait_us;
}

bool scene_scrolls(const struct scene *scene)
{
    return scene->track.mode != SCROLL_OFF;
}

int64_t scene_turn_us(const struct scene *scene, double speed, int64_t min_us, int times)
{
    if (scene_scrolls(scene) && speed > 0)
        return scroll_passes_us(&scene->track, speed, times ? 0 : min_us, MAX(times, 1));
    return MAX(min_us, scene->round_us) * MAX(times, 1);
}

bool scene_continues(const struct scene *next, const struct scene *previous)
{
    const struct content *a = next->content, *b = previous->content;
    if (content_has_text(a) || content_has_text(b))
        return content_has_text(a) && content_has_text(b) &&
               texts_differ_only_in_numbers(a->text, b->text);
    if (a->clock && b->clock)
        return text_equal(a->clock->format, b->clock->format);
    if (a->picture && b->picture && picture_equal(a->picture, b->picture))
        return true;
    return (a->timer && b->timer) || (a->icon && text_equal(a->icon, b->icon));
}

int64_t scene_carried_us(const struct scene *next, const struct scene *previous,
                         const struct moment *moment)
{
    if (!scene_continues(next, previous))
        return 0;
    return scroll_matching_us(&next->track, &previous->track, moment);
}

int scene_history_columns(const struct scene *scene)
{
    return scene->arrangement.history_columns;
}

const struct missing *scene_missing(const struct scene *scene)
{
    return &scene->arrangement.missing;
}

const char *scene_missing_icon(const struct scene *scene)
{
    return scene->arrangement.lacks_icon ? scene->content->icon : NULL;
}

enum feature scene_lacking(const struct scene *scene)
{
    return scene->arrangement.lacking;
}
