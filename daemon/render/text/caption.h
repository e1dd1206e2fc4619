/* A text laid out in its part of a surface, as glyphs or as digits, and how it scrolls there. */
#pragma once

#include "daemon/render/text/lettering.h"
#include "daemon/render/text/scroll.h"

struct caption;

/* Returns a copy without the ANSI escape sequences, such as colours, that commands print. */
char *caption_strip_sequences(const char *text);

/* `text` is valid UTF-8. */
struct caption *caption_new(const char *text, const struct lettering *lettering,
                            const struct surface *surface, struct missing *missing);
void caption_free(struct caption *caption);
DEFINE_AUTO(struct caption, caption_free)

/* Whether all of it shows at once. */
bool caption_fits(const struct caption *caption);
/* Returns the length of the longest line. On digits, a text that fits has the surface's width. */
int caption_length(const struct caption *caption);
/* Returns the first column that the text occupies before it scrolls. */
int caption_left(const struct caption *caption);
/* Whether its first line starts at the right. */
bool caption_is_right_to_left(const struct caption *caption);
/* The height of its font; 0 on digits. */
int caption_line_px(const struct caption *caption);
/* Makes a scrolling caption use `track`, which belongs to a text that is at least as long. */
void caption_follow(struct caption *caption, const struct scroll_track *track);

/* Lights the text in `out`, which has the surface's size. Returns the time until it moves. */
int64_t caption_draw(const struct caption *caption, const struct moment *moment,
                     struct bitmap *out);
const struct scroll_track *caption_track(const struct caption *caption);
