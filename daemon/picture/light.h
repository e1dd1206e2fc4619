/* Deciding which pixels of a colour picture an LED of one colour should light. */
#pragma once

#include "daemon/picture/raster.h"

enum { LEVEL_FULL = UINT8_MAX };

/* A way to give a pixel a level from 0 to LEVEL_FULL. */
typedef int measure_fn(struct rgba pixel);

/* What the frames of a picture hold, taken together. It starts zeroed. */
struct survey {
    uint32_t by_channel[LEVEL_FULL + 1], by_luma[LEVEL_FULL + 1], by_ink[LEVEL_FULL + 1];
    int64_t clear, dark, bright;
};

struct light {
    measure_fn *measure;
    int black, lit_from, white; /* levels; black is below the other two */
};

void survey_add(struct survey *survey, const struct raster *raster);

/*
 * Bright is lit, judged against the rest of the picture, so that dim or coloured shapes show.
 * Transparent is dark, and dark strokes with only transparency behind them are lit. The survey
 * must not be empty.
 */
struct light light_judge(const struct survey *survey, const struct picture_options *options);

struct bitmap *raster_light(const struct raster *raster, struct rect part,
                            const struct light *light);
