/* An I2C bus through the kernel's i2c-dev, on full adapters and on those that speak only SMBus. */
#pragma once

#include "chipdrv/port/port.h"

struct i2c_bus *i2c_dev_open(const char *path, struct error *err);
