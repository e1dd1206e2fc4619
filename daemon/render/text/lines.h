/* Preparing a text's lines: removing their padding, and breaking them at words. */
#pragma once

#include "daemon/render/text/caption.h"

/* Returns a copy without the spaces at either end of each line. The caller frees it. */
char *lines_trim(const char *text);

struct lines {
    char **texts;
    int count;
    bool splits_word; /* a word was wider than the surface */
};

/*
 * Breaks a text so that each line fits the surface, which is one line high. Without `may_split`,
 * the lines are incomplete if a word is too wide.
 */
struct lines lines_wrap(const char *text, const struct lettering *lettering,
                        const struct surface *surface, bool may_split);
void lines_clear(struct lines *lines);
