/*
 * Which retained commands a panel has had already, so that a replay does not undo what came since.
 * It holds digests only, and forgets the oldest past RETAINED_CACHE_MAX.
 */
#pragma once

#include <stdint.h>

#include "api/mqtt/link/queue.h"
#include "daemon/panel/display.h"
#include "daemon/util/json.h"

#define RETAINED_CACHE_MAX 4096

struct retained_cache;

struct retained_cache *retained_cache_new(void);
void retained_cache_free(struct retained_cache *cache);
DEFINE_AUTO(struct retained_cache, retained_cache_free)

/* A command for a panel, in digests. */
struct fingerprint {
    enum arrival arrival;
    uint64_t address, shape, payload;
};

/* `panel` is the one of that name, or NULL if there is none. */
struct fingerprint fingerprint_of(const struct message *message, const char *name,
                                  const struct panel_config *panel);

/* False if it is the replay of one noted before. */
bool retained_cache_note(struct retained_cache *cache, struct fingerprint fingerprint);
/* A retained command that was refused counts as had only until the next config. */
void retained_cache_note_refusal(struct retained_cache *cache, struct fingerprint fingerprint);
/*
 * Call this once a display has been restored. It forgets what was refused, and all that went to
 * panels that start empty. Returns whether a replay may now bring something new.
 */
bool retained_cache_prune(struct retained_cache *cache, const struct display *display);
/* A digest of a panel's name, size and canvas. If that changes, the panel needs its commands anew.
 */
uint64_t retained_cache_shape_of(const struct panel_config *panel);

/* A new reference. */
json_t *retained_cache_to_json(const struct retained_cache *cache);
/* Replaces the record with one that retained_cache_to_json gave; or fails, and leaves it. */
bool retained_cache_from_json(struct retained_cache *cache, const json_t *json, struct error *err);
