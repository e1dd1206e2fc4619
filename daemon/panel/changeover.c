/* Notices when a panel passes from one page or notification to another, and runs the transition. */
#include <stdio.h>
#include <string.h>

#include "daemon/panel/private.h"
#include "daemon/render/transition.h"

/* A page or notification that is only updated stays the same subject. */
static struct subject subject_of(const struct panel *panel, const struct item *front)
{
    struct subject subject = {front ? panel_showing(panel) : SHOWING_NOTHING};
    if (subject.showing == SHOWING_PAGE)
        snprintf(subject.name, sizeof subject.name, "%s", playlist_current(&panel->playlist)->name);
    else if (subject.showing == SHOWING_NOTIFICATION)
        snprintf(subject.name, sizeof subject.name, "%s", front->options.id);
    subject.is_on_canvas = front && front->surface != &panel->surface;
    return subject;
}

/* Nodes wake at slightly different times, so a page on a canvas goes by the start of its turn. */
static void begin(struct panel *panel, const struct item *front, enum transition kind,
                  bool is_on_canvas)
{
    struct changeover *changeover = &panel->changeover;
    const struct bitmap *last = is_on_canvas ? panel->viewport->whole : panel->frame;
    changeover->leaving = bitmap_new(last->width, last->height);
    bitmap_blit(changeover->leaving, last, 0, 0);
    changeover->kind = kind;
    changeover->is_on_canvas = is_on_canvas;
    int64_t turn_us = front->playback.turn_us;
    bool is_late = is_on_canvas && turn_us > 0 && turn_us < TRANSITION_US;
    changeover->start_us = panel->now_us - (is_late ? turn_us : 0);
}

void changeover_note(struct panel *panel, const struct item *front)
{
    struct changeover *changeover = &panel->changeover;
    struct subject before = changeover->subject, now = subject_of(panel, front);
    changeover->subject = now;
    if (now.showing == before.showing && strcmp(now.name, before.name) == 0)
        return;
    bitmap_free(TAKE(changeover->leaving));
    if (!front || before.showing == SHOWING_NOTHING)
        return;
    enum transition kind = front->content->transition ?: panel->config->transition;
    if (kind > TRANSITION_NONE)
        begin(panel, front, kind, before.is_on_canvas && now.is_on_canvas);
}

int64_t changeover_mix(struct panel *panel, bool is_on_canvas)
{
    struct changeover *changeover = &panel->changeover;
    int64_t elapsed_us = panel->now_us - changeover->start_us;
    if (elapsed_us >= TRANSITION_US)
        bitmap_free(TAKE(changeover->leaving));
    if (!changeover->leaving || changeover->is_on_canvas != is_on_canvas)
        return NEVER;
    return transition_mix(changeover->kind, elapsed_us, &panel->surface, changeover->leaving,
                          is_on_canvas ? panel->viewport->whole : panel->frame);
}
