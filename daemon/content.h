/* What a panel is asked to show. */
#pragma once

#include "daemon/picture/picture.h"

#define TEXT_CHARACTERS_MAX 4096

enum align {
    ALIGN_AUTO, /* the surface's own habit */
    ALIGN_START,
    ALIGN_CENTER,
    ALIGN_END,
};

enum scroll {
    SCROLL_AUTO,   /* loop if the text does not fit, else stand still */
    SCROLL_LOOP,   /* round and round, even if it fits */
    SCROLL_BOUNCE, /* to its end and back, if it does not fit */
    SCROLL_ONCE,   /* to its end, and stay there */
    SCROLL_OFF,    /* clipped */
};

struct content {
    char *text; /* valid UTF-8, or NULL */
    char *font; /* NULL for the one that suits the height */
    enum align align;
    enum scroll scroll;
    bool has_speed; /* else the panel's speed holds */
    double speed;   /* pixels or digits a second */
    bool invert;
    struct picture *picture; /* on digits, its cells are digits */
};

struct content *content_new(void);
void content_free(struct content *content);
DEFINE_AUTO(struct content, content_free)

/* Whether it would draw nothing at all. A space, or a blank picture, is not empty. */
bool content_is_empty(const struct content *content);
