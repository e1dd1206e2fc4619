/* Making a picture of lit and dark pixels smaller, without losing its thin strokes. */
#pragma once

#include "daemon/bitmap.h"

/*
 * The largest copy with the same aspect that fits the room, which `from` must exceed on at least
 * one side. An exact enlargement of that copy comes back pixel for pixel.
 */
struct bitmap *bitmap_shrink(const struct bitmap *from, int room_width, int room_height);
