/* The keys that say when content is shown, and for how long. */
#pragma once

#include "api/keys/keys.h"

key_reader builder_read_ttl, builder_read_duration, builder_read_repeat, builder_read_id,
    builder_read_priority, builder_read_hold, builder_read_wake;

/* Seconds, from 0 up to a year. Any but 0 gives at least a twentieth of a second. */
bool span_from_json(const json_t *value, int64_t *span_us, struct error *err);
