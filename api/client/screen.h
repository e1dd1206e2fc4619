/* Drawing a panel's picture on standard output. */
#pragma once

#include "daemon/bitmap.h"

/* Starts as all zeroes. */
struct screen {
    int lines_drawn;
};

/*
 * On a terminal, this draws over the previous picture, and cuts off what does not fit. Elsewhere it
 * writes rows of # and . and then an empty line, with no caption. No mode of the terminal changes,
 * so there is nothing to restore when the program is stopped.
 */
void screen_draw(struct screen *screen, const struct bitmap *pixels, const char *caption);
bool screen_is_terminal(void);
