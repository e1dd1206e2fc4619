/* Divides a surface among the parts of a content. */
#pragma once

#include "daemon/render/widgets/widget.h"

/* A picture, a bar, a chart, a number, clock or timer, a text and a drawing. */
#define LAYERS_MAX 6

struct arrangement {
    struct placed_widget {
        struct widget *widget;
        struct rect area;
        bool covers_picture;
    } parts[LAYERS_MAX]; /* from the back to the front */
    size_t count;
    struct missing missing;
    bool lacks_icon; /* there is none of that name */
    enum feature lacking;
    int history_columns;
};

/* The content and the surface must outlive the result. */
struct arrangement arrange(const struct content *content, const struct surface *surface);
void arrangement_clear(struct arrangement *arrangement);
