/*
 * A panel as a viewport on a canvas that several nodes share. What its pages show depends on the
 * wall clock alone, so the nodes keep step without talking, even after one of them restarts.
 */
#pragma once

#include "daemon/panel/playlist.h"

struct viewport {
    const struct canvas *canvas;
    struct surface surface; /* the whole canvas */
    struct bitmap *leds, *whole;
};

/* The canvas must outlive it. */
struct viewport *viewport_new(const struct canvas *canvas, const struct surface *own);
void viewport_free(struct viewport *viewport);

/* Sets the clocks of the pages on the canvas; and whose turn it is, if all pages are on it. */
void viewport_follow_wall(const struct viewport *viewport, struct playlist *playlist, double speed,
                          int64_t wall_us);
/* As item_draw, for an item on the canvas. `out` has the panel's size. */
int64_t viewport_draw(struct viewport *viewport, const struct item *item, int64_t left_us,
                      int64_t wall_us, struct bitmap *out);
