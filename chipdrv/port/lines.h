/* How a chain's GPIO lines are numbered in struct pins: the clock, data, the selects, then RD. */
#pragma once

#include "chipdrv/chain.h"

enum { CLOCK_LINE, FIRST_DATA_LINE };

#define BIT(n) (UINT64_C(1) << (n))

static inline UNUSED unsigned data_line(const struct chain_config *config, size_t module)
{
    return FIRST_DATA_LINE + (config->chip->bus.data_per_module ? module : 0);
}

static inline UNUSED unsigned select_line(size_t module)
{
    return FIRST_DATA_LINE + 1 + module;
}

/* A shift register that selects the chips takes the place of the first two selects. */
enum { REGISTER_DATA_LINE = FIRST_DATA_LINE + 1, REGISTER_CLOCK_LINE };

static inline UNUSED unsigned read_line(const struct chain_config *config)
{
    return FIRST_DATA_LINE + chain_config_data_count(config) + chain_config_select_count(config);
}

static inline UNUSED size_t line_count(const struct chain_config *config)
{
    return read_line(config) + (config->read != NULL);
}

/*
 * The levels with which the lines are opened. A line whose rising edge would latch or shift
 * whatever is there starts low.
 */
static inline UNUSED uint64_t first_levels(const struct chain_config *config)
{
    if (config->select_register)
        return ~BIT(REGISTER_CLOCK_LINE);
    return config->chip->bus.daisy_chained ? ~BIT(select_line(0)) : UINT64_MAX;
}
