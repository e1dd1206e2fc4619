/*
 * A display owns all the panels, and turns them into frames for the chains. The time is always
 * passed in, and nothing here blocks. Only one thread may use it.
 */
#pragma once

#include <sys/queue.h>

#include "daemon/panel/panel.h"

struct display;

/* Callbacks that report changes. Any of them may be NULL, and none may change a panel. */
struct observer {
    void (*state_changed)(void *context, const struct panel *panel);
    void (*area_changed)(void *context, const struct panel *panel);
    void (*event)(void *context, const struct panel *panel, const struct event *event);
    void (*health_changed)(void *context);
    void (*clock_set)(void *context);
    /* Called at a reload. The old display and its panels are freed after the last call. */
    void (*replaced)(void *context, const struct display *old, struct display *display);
    void *context;
    LIST_ENTRY(observer) link;
};

struct display_output {
    /* `since_us` is when the request arrived that caused the frames, or NEVER if none did. */
    void (*submit)(void *context, size_t chain, const struct module_frame *frames,
                   int64_t since_us);
    /* Requests a call of display_advance() at that time, replacing any earlier request. */
    void (*wake_at)(void *context, int64_t due_us);
    void *context;
};

/*
 * The topology and the assets must outlive the display. Nothing is sent to `output` before the
 * first commit or advance.
 */
struct display *display_new(const struct topology *topology, const struct assets *assets,
                            struct display_output output);
void display_free(struct display *display);

const struct topology *display_topology(const struct display *display);
size_t display_panel_count(const struct display *display);
struct panel *display_panel(const struct display *display, size_t index);
/* Returns NULL if there is no panel of that name. */
struct panel *display_find(const struct display *display, const char *name);
/* Returns the sum of panel_held_size() over all panels, as of their last announced change. */
size_t display_held_size(const struct display *display);
/* Returns the panel's area as composed, with any overlapping panels. The caller frees it. */
struct bitmap *display_read(const struct display *display, const struct panel *panel);

/* Shows a change to the panel at once, and tells the observers. */
void display_commit(struct display *display, struct panel *panel, int64_t now_us);
/* Like display_commit(), for a change caused by a request that arrived at `since_us`. */
void display_commit_since(struct display *display, struct panel *panel, int64_t now_us,
                          int64_t since_us);
/* Draws whatever is due. */
void display_advance(struct display *display, int64_t now_us);
/* Draws every panel, and tells the observers of each. */
void display_refresh(struct display *display, int64_t now_us);
/*
 * Tells the display the wall-clock time, and redraws every panel. Call it at the start, and
 * whenever the system clock is set.
 */
void display_set_wall_clock(struct display *display, int64_t wall_us, int64_t now_us);
/* Call this when the system's time zone has changed. It redraws every panel. */
void display_follow_zone(struct display *display, int64_t now_us);
/* Call this when the icons have changed. Afterwards no panel refers to a former icon. */
void display_follow_icons(struct display *display, int64_t now_us);

/* The following functions switch from one display to the next at a reload. */

/* Returns the panel of `display` with the same name and kind as `old`, or NULL if none has. */
struct panel *display_successor(const struct display *display, const struct panel *old);
/*
 * Dismisses the notifications that `next` has not taken over. If `next` is NULL, it dismisses all
 * but the alerts, which outlive a stop. The observers are told, but nothing is drawn.
 */
void display_dismiss_orphans(struct display *display, const struct display *next);
/* Passes the observers and the wall clock on to `next`, and tells the observers. */
void display_hand_over(struct display *display, struct display *next);
/*
 * Given an array with an element for each panel of `old`, returns a new array for `display`. A
 * panel gets the element of its predecessor, or zeros. Elements that have moved are zeroed in the
 * old array. The caller frees both arrays.
 */
void *display_remap(const struct display *old, const struct display *display, void *array,
                    size_t element_size);

/* The caller still owns the observer, which stays registered until display_forget(). */
void display_observe(struct display *display, struct observer *observer);
void display_forget(struct observer *observer);
void display_announce_health(struct display *display);
