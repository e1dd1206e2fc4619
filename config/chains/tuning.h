/* How a chain is driven, apart from its wiring. Each is a key's reader (see struct key). */
#pragma once

#include "config/tree/node.h"

#define REFRESH_DEFAULT_MS 5000

/* Of the fields of a struct chain_config that they are named for. */
bool tuning_read_refresh_ms(const struct node *value, void *field, struct error *err);
bool tuning_read_keep_on_exit(const struct node *value, void *field, struct error *err);
bool tuning_read_max_brightness(const struct node *value, void *field, struct error *err);
bool tuning_read_pin_time_ns(const struct node *value, void *field, struct error *err);

/* Of a whole struct chain_config whose chip is known. */
bool tuning_read_clock_rate(const struct node *value, void *field, struct error *err);
