/* The keys for a text and its looks. */
#pragma once

#include "api/keys/keys.h"

key_reader builder_read_text, builder_read_font, builder_read_align, builder_read_valign,
    builder_read_scroll, builder_read_speed, builder_read_invert, builder_read_icon;

/* Replaces `font` with the name of one that exists, or with NULL for auto. */
bool font_from_json(const struct content_builder *builder, const json_t *value, char **font,
                    struct error *err);

/* For pixels, or digits, a second. */
bool speed_from_text(const char *text, double *speed, struct error *err);
