/*
 * The plain way to drive the chips, to compare with: the whole frame for each module in turn,
 * three pin writes a bit, and the same pause after every write. The chips must be set up already.
 */
#pragma once

#include "chipdrv/chain.h"
#include "chipdrv/port/port.h"

void baseline_show(struct pins *pins, const struct chain_config *config,
                   const struct module_frame *frames);
