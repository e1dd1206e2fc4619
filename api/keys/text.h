/* The keys for a text and its looks. */
#pragma once

#include "api/keys/keys.h"

key_reader key_text, key_font, key_align, key_scroll, key_speed, key_invert;

/* For pixels, or digits, a second. */
bool speed_from_text(const char *text, double *speed, struct error *err);
