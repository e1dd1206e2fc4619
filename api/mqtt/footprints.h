/*
 * What the daemon has put on the broker, under its present name and under former ones. The record
 * is saved, so that what a change of the config leaves behind can be found after a restart.
 */
#pragma once

#include "config/config.h"
#include "daemon/util/json.h"
#include "daemon/util/loop.h"

#define FORMER_FOOTPRINTS_MAX 8

/* An indicator is listed as PANEL/NAME. */
enum name_kind { NAMES_OF_PANELS, NAMES_OF_CHAINS, NAMES_OF_INDICATORS, NAME_KIND_COUNT };

struct footprint {
    char *node;
    char *base;                     /* PREFIX/NODE */
    char *discovery_prefix;         /* NULL if discovery was off */
    json_t *names[NAME_KIND_COUNT]; /* a list of each kind */
    bool is_contested; /* a connection was cut short, as when two daemons share the name */
    bool is_wiped;     /* its topics are deleted, but Home Assistant may not have heard */
    int64_t due_us;    /* when the next step of its removal is due, or NEVER; not saved */
};

struct footprints {
    struct footprint *current;                       /* NULL until the daemon has first connected */
    struct footprint *former[FORMER_FOOTPRINTS_MAX]; /* the oldest first */
    size_t former_count;
    loop_callback *changed; /* is called when there is something new to save; may be NULL */
    void *context;
};

void footprints_clear(struct footprints *footprints);

/* Makes the config's footprint the current one. What that leaves behind becomes a former one. */
void footprints_enter(struct footprints *footprints, const struct config *config);
/* Records a panel or a chain that was found on the broker under the config's name. */
void footprints_add_stray(struct footprints *footprints, const struct config *config,
                          enum name_kind kind, const char *name);
void footprints_mark_wiped(struct footprints *footprints, struct footprint *former);
void footprints_forget(struct footprints *footprints, size_t index);

/* Returns whether a former footprint has the topics and ids of the current one. */
bool footprints_share_name(const struct footprints *footprints, const struct footprint *former);
/* Returns a new list of what has left the config under the current name. */
json_t *footprints_departed(const struct footprints *footprints, enum name_kind kind);

/* Returns a new reference, or NULL if there is nothing to save. */
json_t *footprints_to_json(const struct footprints *footprints);
/* Fills an empty record from what footprints_to_json() gave; or fails, and leaves it empty. */
bool footprints_from_json(struct footprints *footprints, json_t *json, struct error *err);
