/* The keys that say when content is shown, and for how long. */
#pragma once

#include "api/keys/keys.h"

key_reader key_ttl, key_duration, key_repeat, key_id, key_priority, key_hold, key_wake;

/* Seconds, from 0 up to a year. Any but 0 gives at least a twentieth of a second. */
bool span_from_json(const json_t *value, int64_t *span_us, struct error *err);
