/* Characters that others can stand in for with no loss of meaning. */
#pragma once

#include <stdbool.h>
#include <uchar.h>

/* Whether a plain space can stand in for it. */
bool lookalike_is_space(char32_t codepoint);
/* What to draw instead, ended by 0; or NULL. */
const char32_t *lookalike_find(char32_t codepoint);
