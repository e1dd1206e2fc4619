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
    enum feature lacking;             /* of those that its content asks for */
    int64_t round_us;                 /* of its animation, or 0 */
    const struct scroll_track *track; /* how it scrolls, if it does so without a caption */
};

void widget_free(struct widget *widget);

/* Takes ownership of the bitmap. */
struct widget *still_widget_new(struct bitmap *bitmap);
/* Takes ownership of the caption. */
struct widget *text_widget_new(struct caption *caption);
/* The content must outlive the widgets below. The surface and the lettering need not. */
struct widget *picture_widget_new(const struct picture *picture);
/* Before it moves, a picture that fits the surface's width starts at column `x`. */
struct widget *scrolling_picture_widget_new(const struct picture *picture, enum scroll mode, int x,
                                            const struct surface *surface);
struct widget *number_widget_new(const struct content *content, const struct lettering *lettering,
                                 const struct surface *surface, struct missing *missing);
struct widget *clock_widget_new(const struct content *content, const struct lettering *lettering,
                                const struct surface *surface, struct missing *missing);
struct widget *timer_widget_new(const struct content *content, const struct lettering *lettering,
                                const struct surface *surface);
struct widget *paragraph_widget_new(const char *text, const struct lettering *lettering,
                                    const struct surface *surface, struct missing *missing);
struct widget *progress_widget_new(const struct progress *progress, const struct surface *surface);
struct widget *chart_widget_new(const struct chart *chart, const struct surface *surface);
struct widget *history_widget_new(const struct history_spec *history);
/* A drawing covers the whole surface, and can also darken what other widgets have lit. */
struct widget *drawing_widget_new(const struct content *content, const struct surface *surface,
                                  struct missing *missing);

/*
 * Selects the next font smaller than that of `tried`. Returns false if there is none, or if the
 * content names its font.
 */
bool lettering_shrink(struct lettering *lettering, const struct caption *tried);
/* Whether the text fits, in a smaller font if need be. The lettering changes only if it does. */
bool lettering_fit(struct lettering *lettering, const char *text, const struct surface *surface);
/* Returns the content's own locale, or else the config's, or else the C locale. */
const struct locale *locale_in_force(const struct content *content, const struct surface *surface);
/* Draws what a clock or timer shows while its time is not known. */
void time_draw_dashes(struct lettering lettering, const struct surface *surface,
                      struct bitmap *out);
/* Returns where the value lies on the scale, from 0 at `min` to 1 at `max`. */
double scale_share(struct scale scale, double value);
