/* The internals of a panel. Only the files in this folder include this header. */
#pragma once

#include "daemon/panel/panel.h"

/* The page or notification that is on show, and the transition by which it is coming on. */
struct changeover {
    struct subject {
        enum showing showing;
        char name[NAME_LENGTH_MAX + 1]; /* or the notification's id */
        bool is_on_canvas;
    } subject;
    struct bitmap *leaving; /* the last picture of the one before; NULL outside a transition */
    enum transition kind;
    bool is_on_canvas; /* both are, so the transition runs over the whole canvas */
    int64_t start_us;
};

struct panel {
    size_t index;
    const struct topology *topology;
    const struct panel_config *config;
    struct surface surface;
    struct bitmap *leds;
    struct bitmap *frame;      /* as last drawn */
    struct viewport *viewport; /* NULL unless the panel is part of a canvas */

    double settings[SETTING_COUNT];       /* in force now */
    double usual_settings[SETTING_COUNT]; /* in force outside the schedule's windows */
    bool commanded[SETTING_COUNT];
    uint8_t *indicators; /* an enum indicator_state for each */
    struct schedule schedule;
    struct item *fallback; /* the config's content, or NULL */
    struct playlist playlist;
    struct notifications notifications;
    struct alerts alerts;
    struct pattern *pattern; /* or NULL */
    int64_t flash_end_us;
    struct changeover changeover;

    int64_t now_us;       /* how far it has advanced */
    int64_t wall_lead_us; /* how far the wall clock is ahead of that */
    int64_t expires_us;   /* when the next lifetime or window ends */
    int64_t timer_due_us; /* when the next timer ends */
    bool is_live;         /* it has been drawn, so its state is restored and its timers may end */
    uint64_t revision, reading_count;
    struct events events;
    bool moved_on; /* time has changed its state, and the display has not announced that yet */
};

/* Takes ownership of `leds`. The topology and the assets must outlive the panel. */
struct panel *panel_new(const struct topology *topology, size_t index, struct bitmap *leds,
                        const struct assets *assets);
void panel_free(struct panel *panel);
/* Puts the settings and the page in force that follow from the commands and the schedule. */
void panel_apply_schedule(struct panel *panel);
/* Reports that a walking test pattern has lit another bit. */
void panel_announce_step(struct panel *panel);
/* Starts the running state of what the config holds, which arrives when the panel first advances.
 */
void panel_start_timers(struct panel *panel, int64_t now_us);
/* Sends the event of each timer that has ended. Returns when the next one ends, or NEVER. */
int64_t panel_run_timers(struct panel *panel);
/* Finds again all that was worked out from local time, after the system's zone has changed. */
void panel_follow_zone(struct panel *panel, int64_t now_us);
/* Lays out all that it holds again, after the icons have changed. */
void panel_follow_icons(struct panel *panel, int64_t now_us);
/* Fills `state`, which is valid until the next call. Returns when to advance next, or NEVER. */
int64_t panel_draw(struct panel *panel, int64_t wall_us, struct layer_state *state);

/* alerts.c */

/* Counts time that has passed towards the pages' turn between two alerts. */
void alerts_run(struct panel *panel, int64_t span_us);
/*
 * Takes one step that is due, and returns whether there was one. `front` is the item on show, or
 * NULL, and `cycles` says whether its turn has an end. It may bring `expires_us` forward.
 */
bool alerts_advance(struct panel *panel, const struct item *front, bool cycles);
/* Sends the alert to the end of the queue, and gives the pages their turn. */
void alerts_end_turn(struct panel *panel, const struct notification *alert);
/* If a queued alert has this id, it goes back to waiting until the id is free again. */
void alerts_yield_id(struct panel *panel, const char *id);
/* Dismissing the counter dismisses the waiting alerts that it counts. */
void alerts_dismiss(struct panel *panel, const struct notification *alert);
void alerts_dismiss_all(struct panel *panel);
void alerts_follow_wall(struct panel *panel, int64_t wall_lead_us);
void alerts_clear(struct alerts *alerts);

/* changeover.c */

/* Call this before each drawing, with the item to be drawn or NULL. It may start a transition. */
void changeover_note(struct panel *panel, const struct item *front);
/*
 * Mixes the picture that leaves into the canvas or the frame, if the transition runs there. Returns
 * the time until the mix changes, or NEVER.
 */
int64_t changeover_mix(struct panel *panel, bool is_on_canvas);

/*
 * A panel as a viewport on a canvas that several nodes share. What its pages show depends on the
 * wall clock alone, so the nodes keep step without talking, even after one of them restarts.
 */
struct viewport {
    const struct canvas *canvas;
    struct surface surface; /* the whole canvas */
    struct bitmap *leds, *whole;
};

/* The canvas must outlive the viewport. */
struct viewport *viewport_new(const struct canvas *canvas, const struct surface *own);
void viewport_free(struct viewport *viewport);

/*
 * Derives the playback of pages on the canvas from the wall clock. If all pages are on the canvas
 * and take turns, it also chooses the current page that way.
 */
void viewport_follow_wall(const struct viewport *viewport, struct playlist *playlist, double speed,
                          bool cycles, int64_t wall_us);
/* Copies the panel's part of a picture of the whole canvas to `out`. */
void viewport_crop(const struct viewport *viewport, const struct bitmap *whole, struct bitmap *out);
