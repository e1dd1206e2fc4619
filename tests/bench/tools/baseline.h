/*
 * The plain way to drive the chips, to compare with: the whole frame for each module in turn,
 * three pin writes a bit, and the same pause after every write. The chips must be set up already.
 */
#pragma once

#include "chipdrv/chain.h"
#include "chipdrv/port/port.h"

void baseline_show(struct pins *pins, const struct chain_config *config,
                   const struct module_frame *frames);
/* The baseline knows only the TM1680, TM1681, TM1640 and TM1616. */
bool baseline_drives(const struct chip *chip);
