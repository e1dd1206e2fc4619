/* Which part of a picture is shown, and how large. */
#pragma once

#include "daemon/picture/picture.h"

struct fitting {
    struct rect part;  /* of the picture */
    int width, height; /* what that part becomes */
};

/* Neither the picture nor the target may be empty. */
struct fitting fitting_for(int width, int height, const struct picture_options *options);

/* Rounded, and at least 1. */
int length_scaled(int length, int numerator, int denominator);
