/* The keys for a text and its looks. */
#pragma once

#include "api/keys/keys.h"

key_reader key_text, key_font, key_align, key_valign, key_scroll, key_speed, key_invert, key_icon;

/* Replaces `font` with the name of one that exists, or with NULL for auto. */
bool font_from_json(const struct draft *draft, const json_t *value, char **font, struct error *err);

/* For pixels, or digits, a second. */
bool speed_from_text(const char *text, double *speed, struct error *err);
