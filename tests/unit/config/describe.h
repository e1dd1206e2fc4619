/* Chains and panels as lines of text, so that a test can state them whole. */
#pragma once

#include "config/config.h"

/* A line a chain: name, chip, board, device, module count, wiring and the switches that are on. */
void assert_chains(const struct config *config, const char *expected);
/* A line a panel: `name WxH:`, then `CHAIN.N@x,y` for each placement, with `r90` and `m` if so. */
void assert_panels(const struct config *config, const char *expected);
