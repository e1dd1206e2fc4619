/* The ports on the kernel's devices. */
#pragma once

#include "chipdrv/base/error.h"
#include "chipdrv/port/port.h"

/* Pins on a GPIO controller, through libgpiod. */

/*
 * `device` is a path if it holds a slash, else a controller's label or its name under /dev.
 * Each line is an offset in decimal digits, or a name.
 */
struct pins *gpio_open(const char *device, const char *const *lines, size_t count, bool open_drain,
                       struct error *err);

/* An I2C bus through the kernel's i2c-dev, on full adapters and on those that speak only SMBus. */

struct i2c_bus *i2c_dev_open(const char *path, struct error *err);

/* What GPIO controllers and I2C adapters have in common as device files. */

/* Says why `path` did not open, from errno. `if_missing` is the fix for a file that is absent. */
void device_explain_open(const char *path, const char *if_missing, struct error *err);
