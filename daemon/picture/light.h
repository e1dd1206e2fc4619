/* Deciding which pixels of a colour picture an LED of one colour should light. */
#pragma once

#include "daemon/picture/raster.h"

/*
 * Bright is lit, judged against the rest of the picture, so that dim or coloured shapes show.
 * Transparent is dark, and dark strokes with only transparency behind them are lit.
 */
struct bitmap *raster_light(const struct raster *raster);
