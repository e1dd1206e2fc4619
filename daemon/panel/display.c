#include "daemon/panel/display.h"

#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/panel/private.h"

struct display {
    const struct topology *topology;
    struct display_output output;
    struct compositor *compositor;
    struct panel **panels;
    struct panel **by_name;        /* the same, sorted */
    int64_t *due_us;               /* when each is next drawn */
    size_t *held_sizes, held_size; /* each panel's size, and their sum */
    size_t panel_count;
    /* No panel is due before this. A commit only lowers it, and so need not scan every panel. */
    int64_t earliest_us;
    int64_t wall_lead_us; /* how far the wall clock is ahead of the time that is passed in */
    int64_t since_us;
    LIST_HEAD(, observer) observers;
};

#define NOTIFY(display, callback, ...)                                \
    do {                                                              \
        struct observer *observer;                                    \
        LIST_FOREACH (observer, &(display)->observers, link)          \
            if (observer->callback)                                   \
                observer->callback(observer->context, ##__VA_ARGS__); \
    } while (0)

static void on_chain_changed(void *context, size_t chain, const struct module_frame *frames)
{
    struct display *display = context;
    display->output.submit(display->output.context, chain, frames, display->since_us);
}

static void on_area_changed(void *context, size_t panel)
{
    struct display *display = context;
    NOTIFY(display, area_changed, display->panels[panel]);
}

static int compare_name(const void *name, const void *panel)
{
    return strcmp(name, (*(struct panel *const *)panel)->config->name);
}

static int compare_panels(const void *a, const void *b)
{
    return compare_name((*(struct panel *const *)a)->config->name, b);
}

struct display *display_new(const struct topology *topology, const struct assets *assets,
                            struct display_output output)
{
    struct display *display = NEW(struct display);
    size_t count = topology->panel_count;
    display->topology = topology;
    display->output = output;
    display->since_us = NEVER;
    display->compositor = compositor_new(
        topology, (struct compositor_output){on_chain_changed, on_area_changed, display});
    display->panel_count = count;
    display->due_us = NEW_ARRAY(int64_t, count);
    display->held_sizes = NEW_ARRAY(size_t, count);
    display->panels = NEW_ARRAY(struct panel *, count);
    for (size_t i = 0; i < count; i++)
        display->panels[i] =
            panel_new(topology, i, compositor_read_leds(display->compositor, i), assets);

    display->by_name = xmemdup(display->panels, count * sizeof *display->panels);
    qsort(display->by_name, count, sizeof *display->by_name, compare_panels);
    return display;
}

void display_free(struct display *display)
{
    if (!display)
        return;
    for (size_t i = 0; i < display->panel_count; i++)
        panel_free(display->panels[i]);
    compositor_free(display->compositor);
    free(display->panels);
    free(display->by_name);
    free(display->due_us);
    free(display->held_sizes);
    free(display);
}

const struct topology *display_topology(const struct display *display)
{
    return display->topology;
}

size_t display_panel_count(const struct display *display)
{
    return display->panel_count;
}

struct panel *display_panel(const struct display *display, size_t index)
{
    return display->panels[index];
}

struct panel *display_find(const struct display *display, const char *name)
{
    struct panel **found = bsearch(name, display->by_name, display->panel_count,
                                   sizeof *display->by_name, compare_name);
    return found ? *found : NULL;
}

size_t display_held_size(const struct display *display)
{
    return display->held_size;
}

struct bitmap *display_read(const struct display *display, const struct panel *panel)
{
    return compositor_read(display->compositor, panel->index);
}

static void draw(struct display *display, struct panel *panel, int64_t now_us)
{
    struct layer_state state;
    panel->is_live = true;
    panel_advance(panel, now_us);
    display->due_us[panel->index] = panel_draw(panel, now_us + display->wall_lead_us, &state);
    compositor_set(display->compositor, panel->index, &state);
}

static void flush(struct display *display, int64_t now_us)
{
    int64_t blink_due_us = compositor_flush(display->compositor, now_us);
    display->output.wake_at(display->output.context, MIN(display->earliest_us, blink_due_us));
}

static void announce(struct display *display, struct panel *panel)
{
    size_t held_size = panel_held_size(panel);
    display->held_size += held_size - display->held_sizes[panel->index];
    display->held_sizes[panel->index] = held_size;
    panel->moved_on = false;
    NOTIFY(display, state_changed, panel);
    for (size_t i = 0; i < panel->events.count; i++)
        NOTIFY(display, event, panel, &panel->events.list[i]);
    events_clear(&panel->events);
}

void display_commit(struct display *display, struct panel *panel, int64_t now_us)
{
    draw(display, panel, now_us);
    display->earliest_us = MIN(display->earliest_us, display->due_us[panel->index]);
    flush(display, now_us);
    announce(display, panel);
}

void display_commit_since(struct display *display, struct panel *panel, int64_t now_us,
                          int64_t since_us)
{
    display->since_us = since_us;
    display_commit(display, panel, now_us);
    display->since_us = NEVER;
}

void display_advance(struct display *display, int64_t now_us)
{
    display->earliest_us = NEVER;
    for (size_t i = 0; i < display->panel_count; i++) {
        if (display->due_us[i] <= now_us)
            draw(display, display->panels[i], now_us);
        display->earliest_us = MIN(display->earliest_us, display->due_us[i]);
    }
    flush(display, now_us);
    for (size_t i = 0; i < display->panel_count; i++)
        if (display->panels[i]->moved_on)
            announce(display, display->panels[i]);
}

void display_refresh(struct display *display, int64_t now_us)
{
    for (size_t i = 0; i < display->panel_count; i++) {
        display->due_us[i] = now_us;
        display->panels[i]->moved_on = true;
    }
    display_advance(display, now_us);
}

static void set_wall_lead(struct display *display, int64_t wall_lead_us)
{
    display->wall_lead_us = wall_lead_us;
    for (size_t i = 0; i < display->panel_count; i++)
        panel_set_wall_lead(display->panels[i], wall_lead_us);
}

void display_set_wall_clock(struct display *display, int64_t wall_us, int64_t now_us)
{
    set_wall_lead(display, wall_us - now_us);
    display_refresh(display, now_us);
    NOTIFY(display, clock_set);
}

void display_follow_zone(struct display *display, int64_t now_us)
{
    for (size_t i = 0; i < display->panel_count; i++)
        panel_follow_zone(display->panels[i], now_us);
    display_refresh(display, now_us);
}

void display_follow_icons(struct display *display, int64_t now_us)
{
    for (size_t i = 0; i < display->panel_count; i++)
        panel_follow_icons(display->panels[i], now_us);
    display_refresh(display, now_us);
}

struct panel *display_successor(const struct display *display, const struct panel *old)
{
    struct panel *panel = display_find(display, old->config->name);
    return panel && panel->config->digits == old->config->digits ? panel : NULL;
}

void display_dismiss_orphans(struct display *display, const struct display *next)
{
    for (size_t i = 0; i < display->panel_count; i++) {
        struct panel *panel = display->panels[i];
        const struct panel *successor = next ? display_successor(next, panel) : NULL;
        for (size_t at = 0; at < panel->notifications.count;) {
            const struct notification *notification = &panel->notifications.queue[at];
            const struct show_options *options = &notification->item->options;
            if (successor ? notifications_find(&successor->notifications, options->id) != NULL
                          : !next && options->is_alert)
                at++;
            else
                panel_dismiss(panel, notification);
        }
        if (panel->events.count)
            announce(display, panel);
    }
}

void display_hand_over(struct display *display, struct display *next)
{
    set_wall_lead(next, display->wall_lead_us);
    for (struct observer *moved; (moved = LIST_FIRST(&display->observers));) {
        display_forget(moved);
        display_observe(next, moved);
    }
    NOTIFY(next, replaced, display, next);
}

void *display_remap(const struct display *old, const struct display *display, void *array,
                    size_t element_size)
{
    char *remapped = xcalloc(display->panel_count, element_size);
    for (size_t i = 0; i < old->panel_count; i++) {
        const struct panel *successor = display_successor(display, old->panels[i]);
        char *element = (char *)array + i * element_size;
        if (successor) {
            memcpy(remapped + successor->index * element_size, element, element_size);
            memset(element, 0, element_size);
        }
    }
    return remapped;
}

void display_observe(struct display *display, struct observer *observer)
{
    LIST_INSERT_HEAD(&display->observers, observer, link);
}

void display_forget(struct observer *observer)
{
    LIST_REMOVE(observer, link);
}

void display_announce_health(struct display *display)
{
    NOTIFY(display, health_changed);
}
