/* From a chain's config to its port: GPIO lines or an I2C bus, on hardware or simulated. */
#pragma once

#include "chipdrv/chain.h"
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
