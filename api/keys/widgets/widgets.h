/* The keys for numbers, clocks, bars, charts and drawings. */
#pragma once

#include "api/keys/keys.h"

key_reader key_number, key_decimals, key_unit, key_clock, key_progress, key_chart, key_draw;
