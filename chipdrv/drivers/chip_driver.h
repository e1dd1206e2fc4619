/* What a chip supplies to driver.c. A new chip is one of these and a row in chip.c. */
#pragma once

#include "chipdrv/port/lines.h"
#include "chipdrv/port/open.h"
#include "chipdrv/port/wire.h"

/* What a driver uses to reach a chain's chips. The port may be replaced between frames. */
struct chain_io {
    const struct chain_config *config;
    struct port port;
    struct wire wire; /* on port.pins */
    uint64_t i2c_bytes;
    uint64_t repairs;
};

/* Sends one transfer through the I2C controller to a 7-bit address. */
bool chain_io_write_i2c(struct chain_io *io, uint8_t address, const uint8_t *bytes, size_t count,
                        struct error *err);

struct chip_driver {
    struct wire_timing timing; /* the clock's period comes from struct chip */
    /*
     * Allocates the record of what the chips hold, as one block that the caller can free().
     * `forget` is called on it before it is first used.
     */
    void *(*create)(struct chain_io *io);
    void (*forget)(void *modules);
    /* Ends a transfer that an earlier run left open. NULL if raising the select lines does that. */
    void (*resync)(struct chain_io *io);
    bool (*show)(void *modules, const struct module_frame *frames, struct error *err);
};

extern const struct chip_driver tm1680_driver, tm1681_driver, tm1640_driver, tm1616_driver;
