/* The readers of the keys of one chain. */
#pragma once

#include "chipdrv/chain.h"
#include "config/boards/catalog.h"
#include "config/tree/node.h"

/* The GPIO lines and I2C addresses in use so far, so that none is used twice. */

struct pins_in_use;

struct pins_in_use *pins_in_use_new(void);
void pins_in_use_free(struct pins_in_use *in_use);
DEFINE_AUTO(struct pins_in_use, pins_in_use_free)

/*
 * Claims `what`, such as "line 17", which the node asks for. With a `device` it clashes with the
 * claims of every chain on that device; with NULL, only with the chain's own. The chain's name and
 * the node must outlive the claims.
 */
bool pins_in_use_add(struct pins_in_use *in_use, const char *chain, const char *device,
                     const char *what, const struct node *node, struct error *err);

/* A chain's GPIO lines and I2C addresses. */

/* A chain while it is read. The keys that say chip and device come before any of the wiring. */
struct chain_builder {
    struct chain_config chain; /* first, so that a key's offset into it holds for the builder too */
    struct pins_in_use *in_use;
    const struct catalog *catalog;
};

/* Keys' readers (see struct key) of a struct chain_builder. `modules` is read first. */
bool wiring_read_modules(const struct node *value, void *field, struct error *err);
bool wiring_read_clock(const struct node *value, void *field, struct error *err);
bool wiring_read_data(const struct node *value, void *field, struct error *err);
bool wiring_read_select(const struct node *value, void *field, struct error *err);
bool wiring_read_read(const struct node *value, void *field, struct error *err);
bool wiring_read_address(const struct node *value, void *field, struct error *err);

/* Fills in what the chain's section may leave out, and fails on what it may not. */
bool wiring_complete(const struct node *section, struct chain_config *chain, struct error *err);

/* How a chain is driven, apart from its wiring. Each is a key's reader (see struct key). */

#define REFRESH_DEFAULT_MS 5000

/* Of the fields of a struct chain_config that they are named for. */
bool tuning_read_refresh_ms(const struct node *value, void *field, struct error *err);
bool tuning_read_keep_on_exit(const struct node *value, void *field, struct error *err);
bool tuning_read_max_brightness(const struct node *value, void *field, struct error *err);
bool tuning_read_pin_time_ns(const struct node *value, void *field, struct error *err);

/* Of a whole struct chain_config whose chip is known. */
bool tuning_read_clock_rate(const struct node *value, void *field, struct error *err);
