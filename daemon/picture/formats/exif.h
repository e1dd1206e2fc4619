/* The one thing that we need from a camera's notes: which way is up. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What makes the stored pixels upright, in this order. All false leaves them alone. */
struct orientation {
    bool swaps_axes, mirrors_x, mirrors_y;
};

/* Takes the body of a JPEG's APP1 segment. Changes nothing if that states no orientation. */
void exif_read_orientation(const uint8_t *bytes, size_t size, struct orientation *orientation);
