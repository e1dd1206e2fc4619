/* A text laid out in its part of a surface, as glyphs or as digits, and how it scrolls there. */
#pragma once

#include "daemon/render/scroll.h"

struct caption;

/* Takes the font, alignment and scroll mode from `content`. `text` is valid UTF-8. */
struct caption *caption_new(const char *text, const struct content *content,
                            const struct surface *room, struct fonts *fonts,
                            struct missing *missing);
void caption_free(struct caption *caption);

/* Lights the text in `out`, which has the room's size. Returns the time until it moves. */
int64_t caption_draw(const struct caption *caption, const struct moment *moment,
                     struct bitmap *out);
const struct scroll_track *caption_track(const struct caption *caption);
