/* The two ways to reach a chip. Hardware and the simulator both stand behind them. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "chipdrv/base/error.h"

/* Up to 64 GPIO lines, all high once opened. Bit n of `levels` is line n. For one thread. */
struct pins {
    /* Sets every line; they need not move at one instant. On an open-drain line, 1 lets go. */
    bool (*write)(struct pins *pins, uint64_t levels, struct error *err);
    bool (*read)(struct pins *pins, unsigned line, bool *level, struct error *err);
    /* The clock that the chips live by: monotonic on hardware, virtual in the simulator. */
    int64_t (*now_ns)(struct pins *pins);
    void (*wait_until)(struct pins *pins, int64_t time_ns);
    void (*close)(struct pins *pins);
};

/* An I2C controller. For one thread. */
struct i2c_bus {
    /* START, the 7-bit address for writing, the bytes, STOP. Fails if one is not acknowledged. */
    bool (*write)(struct i2c_bus *bus, uint8_t address, const uint8_t *bytes, size_t count,
                  struct error *err);
    void (*close)(struct i2c_bus *bus);
    size_t max_count; /* the most bytes in one write */
};
