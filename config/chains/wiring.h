/* A chain's GPIO lines and I2C addresses. */
#pragma once

#include "chipdrv/chain.h"
#include "config/boards/catalog.h"
#include "config/chains/pins_in_use.h"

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
void wiring_clear(struct chain_config *chain);
