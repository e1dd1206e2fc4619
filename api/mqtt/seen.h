/*
 * Which retained commands a panel has had already, so that a replay does not undo what came since.
 * It holds digests only, and forgets the oldest past SEEN_MAX.
 */
#pragma once

#include <stdint.h>

#include "api/input/json.h"
#include "api/mqtt/link/queue.h"
#include "daemon/layout.h"

#define SEEN_MAX 4096

struct seen;

struct seen *seen_new(void);
void seen_free(struct seen *seen);
DEFINE_AUTO(struct seen, seen_free)

/* A command for a panel, in digests. */
struct sighting {
    enum arrival arrival;
    uint64_t address, shape, payload;
};

/* `panel` is the one of that name, or NULL if there is none. */
struct sighting sighting_of(const struct message *message, const char *name,
                            const struct panel_config *panel);

/* False if it is the replay of one noted before. */
bool seen_note(struct seen *seen, struct sighting sighting);
/* A retained command that was refused counts as had only until the next config. */
void seen_note_refusal(struct seen *seen, struct sighting sighting);
/* Forgets what was refused, and all for panels that are gone or have another size or canvas. */
void seen_take_layout(struct seen *seen, const struct layout *layout);

/* A new reference. */
json_t *seen_to_json(const struct seen *seen);
/* Replaces the record with one that seen_to_json gave; or fails, and leaves it. */
bool seen_from_json(struct seen *seen, const json_t *json, struct error *err);
