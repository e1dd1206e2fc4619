/* Where panels lie on modules: plain data, checked by the config reader. */
#pragma once

#include "chipdrv/chain.h"
#include "daemon/bitmap.h"
#include "daemon/util/value.h"

#define MODULES_MAX 256
#define PANELS_MAX 256

/* One module within a panel. */
struct placement {
    size_t chain, module;
    int x, y;    /* its top left corner after rotation; negative if a region crops it */
    int rotate;  /* how far the picture is turned clockwise on it: 0, 90, 180 or 270 degrees */
    bool mirror; /* left and right change places, before the turn */
    size_t part; /* which of its board's displays the panel uses */
    int first_indicator; /* the place of its board's first indicator among the panel's */
};

/* What can be set on a panel apart from its content. daemon/content/settings.c has a row for each.
 */
enum setting {
    SETTING_POWER,      /* 0 or 1 */
    SETTING_BRIGHTNESS, /* 0 to 100 */
    SETTING_BLINK,      /* an enum blink */
    SETTING_SPEED,      /* pixels or digits a second, for content that has no speed of its own */
    SETTING_CYCLE,      /* 0 or 1: whether the pages take turns */
    SETTING_COUNT,
};

/*
 * A stretch of local time that comes back every week. If `to_s` is not after `from_s`, it ends on
 * the next day. All zero is no limit at all.
 */
struct time_window {
    unsigned days;    /* a bit for each day on which it starts, from Sunday in bit 0 */
    int from_s, to_s; /* since midnight */
};

/* What a panel's schedule puts in force during one window. */
struct schedule_entry {
    struct time_window window;
    double settings[SETTING_COUNT]; /* NAN for one that it leaves alone */
    char *page;                     /* the only page that is shown, or NULL */
    int wake_priority;              /* lower notifications wait; INT_MIN if it names none */
};

/* How a panel passes from one page or notification to the next. */
enum transition {
    TRANSITION_UNSET, /* content leaves it to the panel, and a panel has none */
    TRANSITION_NONE,
    TRANSITION_SLIDE,
    TRANSITION_ROLL,
    TRANSITION_DISSOLVE,
};

/* An area that the panels of a group show together. */
struct canvas {
    char *group; /* NULL if there is none */
    int width, height;
    int x, y; /* the position of this panel on the canvas */
};

struct panel_config {
    char *name;
    bool digits, fourteen; /* as in struct board */
    int width, height;     /* in pixels; or the number of digits, and 1 */
    struct placement *placements;
    size_t placement_count;
    char **indicators; /* the names of those on its modules */
    int indicator_count;

    double settings[SETTING_COUNT]; /* in force until a command changes them */
    struct content *content;        /* shown when there is nothing else; or NULL */
    enum transition transition;
    struct page_config *pages;
    size_t page_count;
    struct schedule_entry *schedule; /* a later one wins over an earlier one */
    size_t schedule_count;
    char **groups;
    size_t group_count;
    struct canvas canvas;
};

enum indicator_state { INDICATOR_OFF, INDICATOR_ON, INDICATOR_BLINK, INDICATOR_STATE_COUNT };

enum gesture { GESTURE_PRESS, GESTURE_HOLD, GESTURE_COUNT };

/* A push button between a GPIO line and ground. */
struct button_config {
    char *name;
    char *device, *line; /* as in struct chain_config */
    bool simulated;
    size_t panel;
    struct button_action {
        bool is_set;
        char *command; /* NULL if there is only to be an event */
        char *payload;
        char *place; /* in the config, as the start of an error */
    } actions[GESTURE_COUNT];
};

struct topology {
    struct chain_config *chains;
    size_t chain_count;
    struct panel_config *panels; /* a later one covers an earlier one */
    size_t panel_count;
    struct button_config *buttons;
    size_t button_count;
    bool is_built_in; /* this is the simulated set, used when the config names no chains */
};

bool panel_is_in_group(const struct panel_config *panel, const char *group);
/* Returns the index of the panel's indicator of that name. The error suggests the nearest one. */
bool panel_find_indicator(const struct panel_config *panel, const char *name, int *index,
                          struct error *err);

/* These return the module's display, and its indicators or NULL, as that one module sees them. */
const struct board *placement_board(const struct topology *topology, const struct placement *at);
const struct board *placement_indicators(const struct topology *topology,
                                         const struct placement *at);
/* The part of the panel that a module takes up. */
struct rect placement_area(const struct topology *topology, const struct panel_config *panel,
                           const struct placement *at);

/* If there is no chain of that name, the error suggests the nearest one. */
bool topology_find_chain(const struct topology *topology, const char *name, size_t *index,
                         struct error *err);
