/* An item is content that a panel holds, laid out and with a time of its own. */
#pragma once

#include "daemon/render/scene.h"

/* What all the items of a panel have in common. */
struct stage {
    struct surface surface;
    struct fonts *fonts;
};

struct item {
    struct content *content;
    struct scene *scene;
    int64_t since_us; /* when its scene began */
    double speed;     /* at which it has scrolled since then */
};

/* Takes the content. */
struct item *item_new(struct content *content, const struct stage *stage, int64_t now_us);
void item_free(struct item *item);

/* Lets a scroll carry on, if the item is the same text as the one that it replaces. */
void item_take_over(struct item *item, const struct item *previous, int64_t now_us);
/* Returns when the picture next changes, or NEVER. */
int64_t item_draw(struct item *item, double panel_speed, int64_t now_us, struct bitmap *out);
