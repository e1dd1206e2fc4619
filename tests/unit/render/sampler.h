/* A stand with a panel of each kind. Its JSON is written with ' for ". */
#pragma once

#include "tests/unit/daemon/stand.h"

/*
 * The matrices are `wide` (32x8), `tall` (24x16) and `tiny` (8x5). `points`,
 * `colon` and `plain` have four digits, `six` has a point only after the third, and `half` starts
 * with a digit that shows only 1.
 */
struct stand *sampler_new(void);
#define SAMPLER AUTO(stand_free) struct stand *stand = sampler_new()

void show(struct stand *stand, const char *panel, const char *json);
void assert_show_gives(struct stand *stand, const char *panel, const char *json, const char *art);
/* Whether the panel's picture now is the one that this content starts with. It then shows that. */
void assert_looks_like(struct stand *stand, const char *panel, const char *json);
void assert_show_refused(struct stand *stand, const char *panel, const char *json,
                         const char *words);
