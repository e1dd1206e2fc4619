/* Laying a line of text on seven-segment digits, which may differ in the LEDs that they have. */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/missing.h"
#include "daemon/render/text/lettering.h"

/*
 * A text that fits and is not to loop `stands`: it comes back aligned, as wide as the surface. Any
 * other comes back at its own length, and reads right at every position. The alignment is not
 * ALIGN_AUTO.
 */
struct bitmap *digits_lay_out(const char *text, const struct surface *surface,
                              const struct lettering *lettering, bool *stands,
                              struct missing *missing);
