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

/*
 * Adds a module's failure to the error of a frame. `blamed` is a mask of the modules that the error
 * names so far. A failure of the pins is not blamed on a module.
 */
void chain_io_blame(const struct chain_io *io, size_t module, const struct error *cause,
                    uint64_t *blamed, struct error *err);

/* select.c. These begin and end a transfer for the chips in the mask `modules`. */

void select_open(struct chain_io *io, uint64_t modules);
void select_close(struct chain_io *io, uint64_t modules);
/* Ends any transfer that an earlier run left open. */
void select_resync(struct chain_io *io);

/* i2c.c. The bus is a controller, or two GPIO lines. */

extern const struct wire_timing i2c_timing;

bool i2c_send(struct chain_io *io, size_t module, const uint8_t *bytes, size_t count,
              struct error *err);
/* Returns how many bytes one transfer can have. */
size_t i2c_max_count(const struct chain_io *io);
void i2c_resync(struct chain_io *io);

/* This ends an error about a chip that cannot be heard. */
#define ADVICE_ON_ACK \
    "; only behind a one-way level shifter, which blocks the answer, set ack: false"

struct chip_driver {
    const struct wire_timing *timing; /* the clock's period comes from struct chip */
    /*
     * Allocates the record of what the chips hold, as one block that the caller can free().
     * `forget` is called on it before it is first used.
     */
    void *(*create)(struct chain_io *io);
    /* Forgets what RAM holds, and perhaps the settings too. */
    void (*forget)(void *modules, bool settings);
    /* Ends a transfer that an earlier run left open. It may be NULL. */
    void (*resync)(struct chain_io *io);
    bool (*show)(void *modules, const struct module_frame *frames, struct error *err);
};

extern const struct chip_driver tm1680_driver, tm1681_driver, tm1640_driver, tm1616_driver,
    tm1637_driver, tm1638_driver, max7219_driver, ht16k33_driver;
