/*
 * All the panels, and the way from them to the chains. The time is always passed in, and nothing
 * here waits. For one thread.
 */
#pragma once

#include <sys/queue.h>

#include "daemon/panel/panel.h"

struct display;

/* Whoever wants to hear of changes. Any callback may be NULL, and none may change a panel. */
struct observer {
    void (*state_changed)(void *context, const struct panel *panel);
    void (*area_changed)(void *context, const struct panel *panel);
    void (*event)(void *context, const struct panel *panel, const struct event *event);
    void (*health_changed)(void *context);
    void (*clock_set)(void *context);
    /* After a reload. The old display and its panels are freed once every observer has heard. */
    void (*replaced)(void *context, const struct display *old, struct display *display);
    void *context;
    LIST_ENTRY(observer) link;
};

struct display_output {
    /* `since_us` is when the request arrived that caused the frames, or NEVER if none did. */
    void (*submit)(void *context, size_t chain, const struct module_frame *frames,
                   int64_t since_us);
    /* Asks for a call of display_advance at that time, in place of any asked before. */
    void (*wake_at)(void *context, int64_t due_us);
    void *context;
};

/* The topology and the assets must outlive it. Nothing goes out before a commit or advance. */
struct display *display_new(const struct topology *topology, const struct assets *assets,
                            struct display_output output);
void display_free(struct display *display);

const struct topology *display_topology(const struct display *display);
size_t display_panel_count(const struct display *display);
struct panel *display_panel(const struct display *display, size_t index);
/* NULL if there is none. */
struct panel *display_find(const struct display *display, const char *name);
/* The sum of panel_held_size, as last announced. */
size_t display_held_size(const struct display *display);
/* The panel's area as composed. The caller frees it. */
struct bitmap *display_read(const struct display *display, const struct panel *panel);

/* Shows a change to the panel at once, and tells the observers. */
void display_commit(struct display *display, struct panel *panel, int64_t now_us);
/* The same, for a change that a request asked for, which arrived at `since_us`. */
void display_commit_since(struct display *display, struct panel *panel, int64_t now_us,
                          int64_t since_us);
/* Draws whatever is due. */
void display_advance(struct display *display, int64_t now_us);
/* Draws every panel, and tells the observers of each. */
void display_refresh(struct display *display, int64_t now_us);
/* Says what the wall clock reads now: at the start, and whenever it is set. Draws everything. */
void display_set_wall_clock(struct display *display, int64_t wall_us, int64_t now_us);

/* Going from one display to the next, at a reload. */

/* The panel of `display` that has the name and kind of a panel of another display; or NULL. */
struct panel *display_successor(const struct display *display, const struct panel *old);
/*
 * Dismisses the notifications that `next` has not taken over, or with NULL all of them. The
 * observers hear of it, but nothing is drawn.
 */
void display_dismiss_orphans(struct display *display, const struct display *next);
/* Passes the observers and the wall clock on to `next`, and tells the observers. */
void display_hand_over(struct display *display, struct display *next);
/*
 * Takes an array with an element for each panel of `old`, and returns a new one for `display`. A
 * panel gets the element of its predecessor, or zeros. What has moved is zeroed in the old array.
 */
void *display_remap(const struct display *old, const struct display *display, void *array,
                    size_t element_size);

/* The observer stays the caller's, and is listed until display_forget. */
void display_observe(struct display *display, struct observer *observer);
void display_forget(struct observer *observer);
void display_announce_health(struct display *display);
