/*
 * Which retained commands a panel has had already, so that a replay does not undo what came since.
 * It holds digests only, and forgets the oldest past SEEN_MAX.
 */
#pragma once

#include <stdint.h>

#include "api/input/json.h"
#include "api/mqtt/link/queue.h"

#define SEEN_MAX 4096

struct seen;

struct seen *seen_new(void);
void seen_free(struct seen *seen);
DEFINE_AUTO(struct seen, seen_free)

/* Notes a command for that panel. False if it is the replay of one noted before. */
bool seen_note(struct seen *seen, const char *panel, const struct message *message);

/* Rises whenever the record changes. */
uint64_t seen_change_count(const struct seen *seen);
/* A new reference. */
json_t *seen_to_json(const struct seen *seen);
/* Replaces the record with one that seen_to_json gave; or fails, and leaves it. */
bool seen_from_json(struct seen *seen, const json_t *json, struct error *err);
