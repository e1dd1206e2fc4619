#include "daemon/render/scene.h"

#include "chipdrv/base/clock.h"
#include "daemon/render/align.h"
#include "daemon/render/caption.h"
#include "daemon/render/numbers.h"

/* What differs between the two kinds of surface. */
static const struct habits {
    int margin;        /* kept dark between a text and a picture */
    int text_room_min; /* enough for one character */
    enum align picture_align;
    uint16_t invert_mask;
} matrix_habits = {1, 5, ALIGN_CENTER, 1}, digit_habits = {0, 1, ALIGN_START, CELL_SEGMENTS};

struct scene {
    const struct content *content;
    const struct habits *habits;
    int picture_x, picture_y;
    struct caption *caption; /* NULL with no text */
    int caption_x;           /* its room reaches to the right edge */
    bool caption_covers_picture;
    struct missing missing;
};

static void scene_place_picture(struct scene *scene, const struct surface *surface, bool has_text)
{
    const struct picture *picture = scene->content->picture;
    int beside_x = picture->width + scene->habits->margin;
    scene->picture_y = align_offset(ALIGN_CENTER, picture->height, surface->height);
    if (has_text && surface->width - beside_x >= scene->habits->text_room_min) {
        scene->caption_x = beside_x;
        return;
    }
    enum align align = align_or(scene->content->align, scene->habits->picture_align);
    scene->picture_x = align_offset(align, picture->width, surface->width);
    scene->caption_covers_picture = has_text;
}

struct scene *scene_new(const struct content *content, const struct stage *stage)
{
    const struct surface *surface = &stage->surface;
    struct scene *scene = NEW(struct scene);
    scene->content = content;
    scene->habits = surface->digits ? &digit_habits : &matrix_habits;
    bool has_text = content->text && *content->text;
    if (content->picture)
        scene_place_picture(scene, surface, has_text);
    if (has_text) {
        struct surface room = *surface;
        room.width -= scene->caption_x;
        if (room.digits)
            room.leds += scene->caption_x;
        scene->caption =
            caption_new(content->text, content, &room, stage->artwork.fonts, &scene->missing);
    }
    return scene;
}

void scene_free(struct scene *scene)
{
    if (!scene)
        return;
    caption_free(scene->caption);
    missing_clear(&scene->missing);
    free(scene);
}

static int64_t picture_round_us(const struct picture *picture)
{
    int64_t round_us = 0;
    for (size_t i = 0; picture && picture->frame_count > 1 && i < picture->frame_count; i++)
        round_us += picture->frames[i].duration_us;
    return round_us;
}

/* Each draw_ function returns the time until its part changes. */
static int64_t draw_picture(const struct scene *scene, int64_t elapsed_us, struct bitmap *out)
{
    const struct picture *picture = scene->content->picture;
    const struct picture_frame *frame = picture->frames;
    int64_t round_us = picture_round_us(picture), wait_us = NEVER;
    if (round_us > 0) {
        wait_us = frame->duration_us - elapsed_us % round_us;
        while (wait_us <= 0)
            wait_us += (++frame)->duration_us;
    }
    bitmap_blit(out, frame->bitmap, scene->picture_x, scene->picture_y);
    return wait_us;
}

/* Darkens what lies under and around the text, which would be lost on a lit background. */
static void clear_behind(const struct bitmap *text, int margin, struct bitmap *out)
{
    for (int i = 0; i < text->width * text->height; i++)
        for (int dy = -margin; text->cells[i] && dy <= margin; dy++)
            for (int dx = -margin; dx <= margin; dx++)
                bitmap_set(out, i % text->width + dx, i / text->width + dy, 0);
}

static int64_t draw_caption(const struct scene *scene, const struct moment *moment,
                            struct bitmap *out)
{
    if (!scene->content->picture)
        return caption_draw(scene->caption, moment, out);
    AUTO(bitmap_free) struct bitmap *text = bitmap_new(out->width - scene->caption_x, out->height);
    int64_t wait_us = caption_draw(scene->caption, moment, text);
    if (scene->caption_covers_picture)
        clear_behind(text, scene->habits->margin, out);
    bitmap_blit(out, text, scene->caption_x, 0);
    return wait_us;
}

int64_t scene_draw(const struct scene *scene, const struct moment *moment, struct bitmap *out)
{
    bitmap_clear(out);
    int64_t picture_us =
        scene->content->picture ? draw_picture(scene, moment->elapsed_us, out) : NEVER;
    int64_t caption_us = scene->caption ? draw_caption(scene, moment, out) : NEVER;
    if (scene->content->invert)
        for (int i = 0; i < out->width * out->height; i++)
            out->cells[i] ^= scene->habits->invert_mask;
    return MIN(picture_us, caption_us);
}

bool scene_scrolls(const struct scene *scene)
{
    return scene->caption && caption_track(scene->caption)->mode != SCROLL_OFF;
}

int64_t scene_turn_us(const struct scene *scene, double speed, int64_t least_us, int times)
{
    if (scene_scrolls(scene) && speed > 0)
        return scroll_passes_us(caption_track(scene->caption), speed, least_us, times);
    return MAX(least_us, picture_round_us(scene->content->picture)) * times;
}

bool scene_continues(const struct scene *next, const struct scene *previous)
{
    return next->caption && previous->caption &&
           texts_differ_only_in_numbers(next->content->text, previous->content->text);
}

int64_t scene_carried_us(const struct scene *next, const struct scene *previous,
                         const struct moment *moment)
{
    if (!scene_continues(next, previous))
        return 0;
    return scroll_matching_us(caption_track(next->caption), caption_track(previous->caption),
                              moment);
}

const struct missing *scene_missing(const struct scene *scene)
{
    return &scene->missing;
}
