/*
 * A scene is content laid out for a surface. Drawing it is a pure function of time that also says
 * when the picture next changes, so nothing needs a frame tick.
 */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/content/content.h"
#include "daemon/font/font.h"
#include "daemon/render/history.h"

struct moment {
    int64_t elapsed_us; /* since the scene came on */
    double speed;       /* the scrolling speed; at 0 the text stands still */
    int64_t end_us;     /* the elapsed time at which it will leave; 0 if that is not known */
    int64_t wall_us;    /* since 1970 */

    int64_t age_us;   /* since the content arrived, on show or not */
    int64_t timer_us; /* until its timer's goal, and negative after it; NEVER if that is unknown */
    const struct history *history; /* NULL draws no history */
    int64_t history_age_us;        /* since the end of that history */
};

struct scene;

/* Cannot fail. The content and the surface must outlive the scene. */
struct scene *scene_new(const struct content *content, const struct surface *surface);
void scene_free(struct scene *scene);
DEFINE_AUTO(struct scene, scene_free)

/*
 * Overwrites `out`, which has the surface's size. Returns the microseconds (at least 1) until the
 * picture next changes, or NEVER. How far a text has scrolled depends only on the product of the
 * moment's time and speed, so a change of speed need not make it jump.
 */
int64_t scene_draw(const struct scene *scene, const struct moment *moment, struct bitmap *out);

/* Whether the scene's text moves when the speed is above 0. */
bool scene_scrolls(const struct scene *scene);
/*
 * Returns how long it takes to show the scene `times` times. A scrolling text makes that many
 * passes or, if `times` is 0, enough passes to fill `min_us`. Other content is shown each time for
 * `min_us` or for one cycle of its animation, whichever is longer.
 */
int64_t scene_turn_us(const struct scene *scene, double speed, int64_t min_us, int times);

/* Whether `next` differs from `previous` only in its numbers, and so continues its playback. */
bool scene_continues(const struct scene *next, const struct scene *previous);
/*
 * The elapsed time with which `next` carries on from where `previous` is at `moment`. The time of
 * `previous` itself would make the text jump where a number has changed its length.
 */
int64_t scene_carried_us(const struct scene *next, const struct scene *previous,
                         const struct moment *moment);
/* Returns the width of the chart of its history, or 0 if it has none. */
int scene_history_columns(const struct scene *scene);
const struct missing *scene_missing(const struct scene *scene);
/* Returns the name of the content's icon if no such icon exists, and otherwise NULL. */
const char *scene_missing_icon(const struct scene *scene);
/* What its layout does not have, so that the keys that need it have no effect. */
enum feature scene_lacking(const struct scene *scene);
