/* Laying a line of text on seven-segment digits, which may differ in the LEDs that they have. */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/content.h"
#include "daemon/missing.h"

/*
 * A text that fits and is not to loop comes back aligned, as wide as the surface. Any other comes
 * back at its own length, and reads right at every position. `align` is not ALIGN_AUTO.
 */
struct bitmap *digits_lay_out(const char *text, const struct surface *surface, enum align align,
                              enum scroll scroll, struct missing *missing);
