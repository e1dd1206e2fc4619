/* The readers of the keys of one chain. */
#pragma once

#include "chipdrv/chain.h"
#include "config/boards/catalog.h"
#include "config/tree/node.h"

/* The GPIO lines and I2C addresses in use so far, so that none is used twice. */

struct pins_in_use;

struct pins_in_use *pins_in_use_new(void);
void pins_in_use_free(struct pins_in_use *in_use);

/*
 * Records that the node uses `what`, such as "pin 17", and fails if that is already in use. With a
 * `device`, it is compared with every owner on that device; with NULL, only with this one. `kind`
 * is "chain" or "button". The owner's name and the node must outlive `in_use`.
 */
bool pins_in_use_add(struct pins_in_use *in_use, const char *kind, const char *owner,
                     const char *device, const char *what, const struct node *node,
                     struct error *err);

/* A chain that is being read. Its chip and device are read before any of the wiring. */
struct chain_builder {
    /* This comes first, so that an offset into it is also an offset into the builder. */
    struct chain_config chain;
    struct pins_in_use *in_use;
    const struct catalog *catalog;
};

/*
 * Key readers (see struct key) for a chain's GPIO lines and I2C addresses. Their field is a struct
 * chain_builder. `modules` must be read first.
 */
bool wiring_read_modules(const struct node *value, void *field, struct error *err);
bool wiring_read_clock(const struct node *value, void *field, struct error *err);
bool wiring_read_data(const struct node *value, void *field, struct error *err);
bool wiring_read_select(const struct node *value, void *field, struct error *err);
bool wiring_read_read(const struct node *value, void *field, struct error *err);
bool wiring_read_address(const struct node *value, void *field, struct error *err);

/* Stores a line's name unchanged, and an offset without leading zeros. */
bool wiring_parse_line(const struct node *value, char **line, struct error *err);
/*
 * Accepts `sim`, a path or a label, and returns whether it is `sim`. A number, alone or after
 * `stem`, becomes a path in /dev.
 */
bool wiring_parse_device(const char *text, const char *stem, char **device);
/* Fails if `value` gives another count than `modules` did, or too high a one. */
bool wiring_set_module_count(struct chain_config *chain, size_t count, const struct node *value,
                             struct error *err);

/* Returns how many of an I2C chip's addresses the chain's port can reach. */
int addresses_count(const struct chain_config *chain);
/* Gives a lone chip its default address, and simulated chips one each. */
void addresses_complete(struct chain_config *chain);

/* Fills in defaults for wiring keys that were left out. Fails if a required one is missing. */
bool wiring_complete(const struct node *section, struct chain_config *chain, struct error *err);

/* The rest are key readers for how a chain is driven, apart from its wiring. */

#define REFRESH_DEFAULT_MS 5000

/* The field of each is the member of struct chain_config that it is named after. */
bool tuning_read_refresh_ms(const struct node *value, void *field, struct error *err);
bool tuning_read_refresh_settings_ms(const struct node *value, void *field, struct error *err);
bool tuning_read_keep_on_exit(const struct node *value, void *field, struct error *err);
bool tuning_read_max_brightness(const struct node *value, void *field, struct error *err);
bool tuning_read_pin_time_ns(const struct node *value, void *field, struct error *err);

/* The field is a whole struct chain_config, whose chip must be known. */
bool tuning_read_clock_rate(const struct node *value, void *field, struct error *err);
