/* Opens the port that a chain's config describes: GPIO lines or an I2C bus, real or simulated. */
#pragma once

#include "chipdrv/chain.h"
#include "chipdrv/port/port.h"
#include "chipdrv/sim/sim.h"

/* One of the two is set. */
struct port {
    struct pins *pins;
    struct i2c_bus *bus;
};

/* Fails if no port could drive a chain with this config. It does not open anything. */
bool port_check(const struct chain_config *config, struct error *err);

/* Opens the chain's port on `sim`, or on the config's device if `sim` is NULL. */
bool port_open(const struct chain_config *config, struct sim *sim, struct port *port,
               struct error *err);
/* Closes the port and zeroes the struct. Closing a zeroed port does nothing. */
void port_close(struct port *port);

/* Translates the config into the simulator's wiring, with a random seed. */
struct sim_wiring port_sim_wiring(const struct chain_config *config);

/*
 * Takes ownership of two sets of pins and presents them as one. This is needed because a GPIO
 * request has one drive mode for all its lines, so a line with another mode needs its own request.
 * The only line of `single` gets the number `line`, and the lines of `rest` from that number on
 * move up by one. A set is written only if one of its lines changes from `levels`, which all have
 * now.
 */
struct pins *pins_join(struct pins *rest, struct pins *single, unsigned line, uint64_t levels);
