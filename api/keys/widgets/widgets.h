/* The keys for numbers, clocks, bars, charts and drawings. */
#pragma once

#include "api/keys/keys.h"

key_reader builder_read_number, builder_read_decimals, builder_read_unit, builder_read_clock,
    builder_read_progress, builder_read_chart, builder_read_draw;
