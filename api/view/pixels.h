/* Cells as a picture. */
#pragma once

#include <stdbool.h>

#include "daemon/bitmap.h"

/* A copy of the area, with its digits drawn if that is what its cells are. The caller frees it. */
struct bitmap *pixels_of(const struct bitmap *area, bool digits);
