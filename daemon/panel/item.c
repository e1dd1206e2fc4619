#include "daemon/panel/item.h"

#include <math.h>

#include "chipdrv/base/clock.h"

void expiry_follow_wall(struct expiry *expiry, int64_t wall_lead_us)
{
    if (expiry->wall_us != NEVER)
        expiry->at_us = CLAMP(expiry->wall_us - wall_lead_us, 0, expiry->at_us);
}

/* The content with its timer's `done` in place of the text and the timer. */
struct ending {
    struct content content; /* it borrows its parts from the item's content */
    struct scene *spare;    /* whichever of the two scenes the item is not using */
    bool is_shown;
};

static struct ending *ending_new(const struct content *content, const struct surface *surface)
{
    if (!content->timer || !content->timer->done || !*content->timer->done)
        return NULL;
    struct ending *ending = NEW(struct ending);
    ending->content = *content;
    ending->content.text = content->timer->done;
    ending->content.shrinks_text = true;
    ending->content.timer = NULL;
    ending->spare = scene_new(&ending->content, surface);
    return ending;
}

static void show_ending(struct item *item, bool is_shown)
{
    struct ending *ending = item->ending;
    if (!ending || ending->is_shown == is_shown)
        return;
    struct scene *scene = ending->spare;
    ending->spare = item->scene;
    ending->is_shown = is_shown;
    item->scene = scene;
}

struct item *item_new(struct content *content, const struct show_options *options,
                      const struct surface *surface, int64_t now_us)
{
    struct item *item = NEW(struct item);
    item->content = content;
    item->options = *options;
    item->surface = surface;
    item->scene = scene_new(content, surface);
    item->size = content_size(content);
    item->expiry = (struct expiry){options->ttl_us ? now_us + options->ttl_us : NEVER, NEVER};
    item->running = running_begin(content, scene_history_columns(item->scene), now_us);
    item->ending = ending_new(content, surface);
    show_ending(item, item->running.left_us <= 0);
    return item;
}

void item_free(struct item *item)
{
    if (!item)
        return;
    scene_free(item->scene);
    if (item->ending)
        scene_free(item->ending->spare);
    free(item->ending);
    running_clear(&item->running);
    content_free(item->content);
    free(item);
}

/* Whether its turn lasts a set time. Otherwise it lasts for whole passes of its scene. */
static bool is_timed(const struct item *item)
{
    bool counts_passes =
        item->options.repeat && scene_scrolls(item->scene) && item->playback.speed > 0;
    return item->options.duration_us && !counts_passes;
}

void item_take_over(struct item *item, const struct item *previous)
{
    running_take_over(&item->running, &previous->running);
    struct moment moment = {.elapsed_us = previous->playback.elapsed_us,
                            .speed = previous->playback.speed};
    if (item->surface == previous->surface)
        item->playback.elapsed_us = scene_carried_us(item->scene, previous->scene, &moment);
    item->playback.speed = previous->playback.speed;

    /*
     * A new scrolling text restarts the turn to get a full pass, but only once, so that a stream of
     * updates cannot keep the turn for ever.
     */
    bool starts_over = !item->playback.elapsed_us && previous->playback.turn_us &&
                       scene_scrolls(item->scene) && !is_timed(item) &&
                       !previous->playback.prolonged;
    item->playback.turn_us = starts_over ? 0 : previous->playback.turn_us;
    item->playback.prolonged = starts_over || previous->playback.prolonged;
}

void item_rewind(struct item *item)
{
    item->playback.elapsed_us = item->playback.turn_us = 0;
    item->playback.prolonged = false;
}

void item_run(struct item *item, int64_t shown_us)
{
    item->playback.elapsed_us += shown_us;
    item->playback.turn_us += shown_us;
}

static int64_t scaled_us(int64_t time_us, double scale)
{
    return llround(fmin(time_us * scale, 0x1p53));
}

void item_follow_speed(struct item *item, double panel_speed)
{
    double speed = item->content->has_speed ? item->content->speed : panel_speed;
    if (speed != item->playback.speed && scene_scrolls(item->scene)) {
        double scale = speed > 0 ? item->playback.speed / speed : 0;
        item->playback.elapsed_us = scaled_us(item->playback.elapsed_us, scale);
        if (!is_timed(item))
            item->playback.turn_us = scaled_us(item->playback.turn_us, scale);
    }
    item->playback.speed = speed;
}

int64_t item_turn_left_us(const struct item *item, int64_t min_us)
{
    const struct show_options *options = &item->options;
    if (options->hold)
        return NEVER;
    if (is_timed(item))
        return options->duration_us * MAX(options->repeat, 1) - item->playback.turn_us;
    return scene_turn_us(item->scene, item->playback.speed, min_us, options->repeat) -
           item->playback.turn_us;
}

void item_renew_turn(struct item *item, int64_t min_us)
{
    struct playback *playback = &item->playback;
    if (is_timed(item) || !scene_scrolls(item->scene) || !playback->elapsed_us ||
        !(playback->speed > 0)) {
        playback->turn_us = 0;
        return;
    }
    /* Whole rounds are added, so that the turn still ends with a pass. */
    int64_t round_us = scene_turn_us(item->scene, playback->speed, 0, 2) -
                       scene_turn_us(item->scene, playback->speed, 0, 1);
    int64_t lacking_us = min_us - item_turn_left_us(item, min_us);
    if (round_us > 0 && lacking_us > 0)
        playback->turn_us -= howmany(lacking_us, round_us) * round_us;
}

int64_t item_follow_clocks(struct item *item, int64_t now_us, int64_t wall_lead_us)
{
    const struct timer_spec *timer = item->content->timer;
    running_follow_wall(&item->running, item->content, now_us, wall_lead_us);
    if (!timer || timer->kind == TIMER_SINCE)
        return NEVER;
    int64_t left_us =
        running_timer_us(&item->running, item->content, now_us, now_us + wall_lead_us);
    show_ending(item, left_us <= 0);
    return left_us == NEVER || timer->paused || item->running.fired ? NEVER : now_us + left_us;
}

void item_follow_zone(struct item *item, int64_t wall_lead_us)
{
    running_follow_zone(&item->running, item->content, wall_lead_us);
    /* The new zone's name may need more room. */
    if (item->content->clock && !item->content->clock->zone) {
        scene_free(item->scene);
        item->scene = scene_new(item->content, item->surface);
    }
}

void item_follow_icons(struct item *item)
{
    struct ending *ending = item->ending;
    bool had_ended = ending && ending->is_shown;
    show_ending(item, false);
    scene_free(item->scene);
    item->scene = scene_new(item->content, item->surface);
    if (ending) {
        scene_free(ending->spare);
        ending->spare = scene_new(&ending->content, item->surface);
    }
    show_ending(item, had_ended);
    running_fit_history(&item->running, item->content, scene_history_columns(item->scene));
}

void item_mark_fired(struct item *item)
{
    item->running.fired = true;
    /* The text for the end scrolls from its start. */
    if (item->ending)
        item->playback.elapsed_us = 0;
}

int64_t item_draw(const struct item *item, int64_t left_us, int64_t now_us, int64_t wall_us,
                  struct bitmap *out)
{
    struct moment moment = {
        .elapsed_us = item->playback.elapsed_us,
        .speed = item->playback.speed,
        .end_us = left_us == NEVER ? 0 : item->playback.elapsed_us + left_us,
        .wall_us = wall_us,
    };
    running_describe(&item->running, item->content, now_us, &moment);
    return scene_draw(item->scene, &moment, out);
}
