/* Splits a text into grapheme clusters, which are what a reader takes for one character. */
#pragma once

#include <utf8proc.h>

#include "daemon/font/glyph.h"

#define NFC (UTF8PROC_COMPOSE | UTF8PROC_STABLE)

/* What matters of a cluster, once its invisible characters are left out. */
struct cluster {
    char *text;      /* all of it, normalised; NULL if nothing is visible */
    int32_t head;    /* the first visible code point, or else the last */
    int32_t voicing; /* the half-width mark that follows a half-width kana, or 0 */
    bool has_marks;  /* accents that have no composed form follow the head */
    bool has_more;   /* something else follows, such as an emoji modifier or half a flag */
    bool is_lost;    /* for the shaper to set: it was not drawn as it is */
};

struct clusters {
    struct cluster *list;
    size_t count, capacity;
};

/*
 * Appends the clusters of `text`, which is valid UTF-8. Invisible ones are kept, since some of them
 * direct the order and joining of the others. A right-to-left ligature that `font` lacks becomes
 * its letters.
 */
void clusters_add_text(struct clusters *clusters, struct font *font, const char *text, size_t size);
void clusters_clear(struct clusters *clusters);

/* `AUTO(clusters_clear) struct clusters clusters = {0};` */
#define clusters_clear_auto clusters_clear

static inline bool is_in_categories(int32_t codepoint, utf8proc_category_t first,
                                    utf8proc_category_t last)
{
    utf8proc_category_t category = utf8proc_category(codepoint);
    return category >= first && category <= last;
}

static inline bool is_mark(int32_t codepoint)
{
    return is_in_categories(codepoint, UTF8PROC_CATEGORY_MN, UTF8PROC_CATEGORY_ME);
}
