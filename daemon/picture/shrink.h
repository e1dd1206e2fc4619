/* Making a picture of lit and dark pixels smaller, without losing its thin strokes. */
#pragma once

#include "daemon/bitmap.h"

/*
 * Neither size may be empty. An exact enlargement comes back pixel for pixel. A side may also grow.
 */
struct bitmap *bitmap_resize(const struct bitmap *from, int width, int height);
