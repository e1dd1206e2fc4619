/* Ports that use the kernel's GPIO and I2C devices. */
#pragma once

#include "chipdrv/base/error.h"
#include "chipdrv/port/port.h"

/*
 * Opens lines of a GPIO controller through libgpiod. `device` is a path if it contains a slash, and
 * otherwise a controller's label or its name under /dev. Each line is an offset in decimal digits,
 * or a name.
 */
struct pins *gpio_open(const char *device, const char *const *lines, size_t count, bool open_drain,
                       uint64_t levels, struct error *err);

/* One GPIO line as an input, with its pull-up on. */
struct gpio_input;

struct gpio_input *gpio_input_open(const char *device, const char *line, struct error *err);
void gpio_input_close(struct gpio_input *input);
/* Returns a descriptor that becomes readable at an edge, and stays so until gpio_input_read(). */
int gpio_input_fd(const struct gpio_input *input);
/* Discards the edges so far, and reads the level. */
bool gpio_input_read(struct gpio_input *input, bool *level, struct error *err);

/* Opens an I2C bus through i2c-dev. Both full I2C adapters and SMBus-only adapters work. */
struct i2c_bus *i2c_dev_open(const char *path, struct error *err);

/*
 * Fills `err` from errno with the reason that a device file did not open. `if_missing` is the
 * advice to give if the file does not exist.
 */
void device_explain_open(const char *path, const char *if_missing, struct error *err);
