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

static inline UNUSED unsigned read_line(const struct chain_config *config)
{
    return select_line(config->module_count);
}

static inline UNUSED size_t line_count(const struct chain_config *config)
{
    if (config->read)
        return 1 + read_line(config);
    size_t last = config->module_count - 1;
    bool selected = config->chip->bus.select_per_module;
    return 1 + (selected ? select_line(last) : data_line(config, last));
}
