/* Characters that others can stand in for with no loss of meaning. */
#pragma once

#include <uchar.h>

/* What to draw instead, ended by 0; or NULL. */
const char32_t *lookalike_find(char32_t codepoint);
