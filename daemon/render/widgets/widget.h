/* A widget is one part of a scene, laid out for a surface of its own. Each kind has a file here. */
#pragma once

#include "daemon/render/text/caption.h"

/* What a number or clock has given up in order to fit, apart from height. */
enum squeeze {
    SQUEEZE_NONE,
    SQUEEZE_ROUNDED, /* one of its first three digits, or decimals that were asked for */
    SQUEEZE_TRIMMED, /* its unit, or its colon */
    SQUEEZE_HARD,
};

/* The first member of each kind's own struct. */
struct widget {
    /* `out` has the surface's size. Returns the time until the picture changes, or NEVER. */
    int64_t (*draw)(const struct widget *widget, const struct moment *moment, struct bitmap *out);
    void (*clear)(struct widget *widget); /* frees what the kind holds; may be NULL */
    struct caption *caption;              /* its text, or a clock's widest; else NULL */
    enum squeeze squeeze;
    enum feature lacking; /* of those that its content asks for */
    int64_t round_us;     /* of its animation, or 0 */
};

void widget_free(struct widget *widget);

/* Takes the bitmap. */
struct widget *still_widget_new(struct bitmap *bitmap);
/* Takes the caption. */
struct widget *text_widget_new(struct caption *caption);
/* What these are given must outlive them. */
struct widget *picture_widget_new(const struct picture *picture);
struct widget *number_widget_new(const struct content *content, const struct lettering *lettering,
                                 const struct surface *surface, struct missing *missing);
struct widget *clock_widget_new(const struct content *content, const struct lettering *lettering,
                                const struct surface *surface, struct missing *missing);
struct widget *progress_widget_new(const struct progress *progress, const struct surface *surface);
struct widget *chart_widget_new(const struct chart *chart, const struct surface *surface);
/* It is given the whole surface, where it also darkens what others have lit. */
struct widget *drawing_widget_new(const struct content *content, const struct surface *surface,
                                  struct missing *missing);

/* Turns to the font below that of `tried`. False if there is none, or the font was named. */
bool lettering_shrink(struct lettering *lettering, const struct caption *tried);
/* Whether the text fits, in a smaller font if need be. The lettering changes only if it does. */
bool lettering_fit(struct lettering *lettering, const char *text, const struct surface *surface);
/* How far from the scale's least to its most the value lies, from 0 to 1. */
double scale_share(struct scale scale, double value);
