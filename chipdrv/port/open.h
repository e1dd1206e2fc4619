/* From a chain's config to its port: GPIO lines or an I2C bus, on hardware or simulated. */
#pragma once

#include "chipdrv/chain.h"
#include "chipdrv/port/port.h"
#include "chipdrv/sim/sim.h"

/* One of the two is set. */
struct port {
    struct pins *pins;
    struct i2c_bus *bus;
};

/* Refuses a chain that no port can reach. Opens nothing. */
bool port_check(const struct chain_config *config, struct error *err);

/* Opens the chain's port on `sim`, or on the config's device if that is NULL. */
bool port_open(const struct chain_config *config, struct sim *sim, struct port *port,
               struct error *err);
/* Leaves the port empty. Takes an empty one. */
void port_close(struct port *port);

/* The config's chips as the simulator solders them, with a random seed. */
struct sim_wiring port_sim_wiring(const struct chain_config *config);

/* A GPIO request has one drive for all its lines, so a line that needs another has its own. */

/*
 * Takes over two sets of pins, and numbers them as one: the only line of `single` becomes `line`,
 * and those of `rest` from there on move up by one. A set is written only if it changes.
 */
struct pins *pins_join(struct pins *rest, struct pins *single, unsigned line);
