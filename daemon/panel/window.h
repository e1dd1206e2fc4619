/*
 * A panel as a window on a canvas that several nodes share. What its pages show depends on the wall
 * clock alone, so the nodes keep step without talking, even after one of them restarts.
 */
#pragma once

#include "daemon/panel/rotation.h"

struct window {
    const struct canvas *canvas;
    struct stage stage; /* the whole canvas */
    struct bitmap *leds, *whole;
};

/* The canvas must outlive it. */
struct window *window_new(const struct canvas *canvas, const struct stage *panel_stage);
void window_free(struct window *window);

/* Sets the clocks of the pages on the canvas; and whose turn it is, if all pages are on it. */
void window_follow_wall(const struct window *window, struct rotation *rotation, double speed,
                        int64_t wall_us);
/* As item_draw, for an item on the canvas. `out` has the panel's size. */
int64_t window_draw(struct window *window, const struct item *item, int64_t left_us,
                    int64_t wall_us, struct bitmap *out);
