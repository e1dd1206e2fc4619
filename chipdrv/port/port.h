/* The two interfaces for reaching a chip. The hardware and the simulator each implement both. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "chipdrv/base/error.h"

/*
 * Up to 64 GPIO lines, which have their first_levels() after opening. Bit n of `levels` is line n.
 * Only one thread may use them.
 */
struct pins {
    /* Sets every line, not necessarily at one instant. Writing 1 releases an open-drain line. */
    bool (*write)(struct pins *pins, uint64_t levels, struct error *err);
    bool (*read)(struct pins *pins, unsigned line, bool *level, struct error *err);
    /* The clock that times the edges: monotonic on hardware, virtual in the simulator. */
    int64_t (*now_ns)(struct pins *pins);
    void (*wait_until)(struct pins *pins, int64_t time_ns);
    void (*close)(struct pins *pins);
};

/* An I2C controller. Only one thread may use it. */
struct i2c_bus {
    /* Sends START, the 7-bit address for writing, the bytes and STOP. Fails on any NACK. */
    bool (*write)(struct i2c_bus *bus, uint8_t address, const uint8_t *bytes, size_t count,
                  struct error *err);
    void (*close)(struct i2c_bus *bus);
    size_t max_count; /* the most bytes in one write */
};
