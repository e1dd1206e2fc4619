/* What GPIO controllers and I2C adapters have in common as device files. */
#pragma once

#include "chipdrv/base/error.h"

/* Says why `path` did not open, from errno. `if_missing` is the fix for a file that is absent. */
void device_explain_open(const char *path, const char *if_missing, struct error *err);
