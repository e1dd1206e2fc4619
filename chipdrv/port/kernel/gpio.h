/* Pins on a GPIO controller, through libgpiod. */
#pragma once

#include "chipdrv/port/port.h"

/*
 * `device` is a path if it holds a slash, else a controller's label or its name under /dev.
 * Each line is an offset in decimal digits, or a name.
 */
struct pins *gpio_open(const char *device, const char *const *lines, size_t count, bool open_drain,
                       struct error *err);
