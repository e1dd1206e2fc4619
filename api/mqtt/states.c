#include <string.h>

#include "api/mqtt/topics.h"
#include "api/view/view.h"

#define STATE_INTERVAL_US (100 * US_PER_MS)

struct states {
    struct api *api;
    struct link *link;
    const char *base;
    struct observer observer;
    struct link_watcher watcher;
    struct timer *timer;
    struct published {
        char *state; /* as the broker has it, or NULL */
        bool stale;
    } * panels;
};

void states_flush(struct states *states)
{
    struct display *display = states->api->display;
    for (size_t i = 0; link_is_up(states->link) && i < display_panel_count(display); i++) {
        struct published *published = &states->panels[i];
        if (!published->stale)
            continue;
        const struct panel *panel = display_panel(display, i);
        char *state = view_dump(view_panel(panel));
        AUTO_FREE char *topic = xasprintf("%s/%s/state", states->base, panel_name(panel));
        if (!published->state || strcmp(published->state, state) != 0)
            link_publish(states->link, message_new(topic, state, strlen(state), SEND_RETAINED));
        free(published->state);
        *published = (struct published){state};
    }
}

static void on_due(void *states)
{
    states_flush(states);
}

static void on_state_changed(void *context, const struct panel *panel)
{
    struct states *states = context;
    states->panels[panel_index(panel)].stale = true;
    timer_request(states->timer, STATE_INTERVAL_US);
}

static void forget_published(struct states *states)
{
    for (size_t i = 0; i < display_panel_count(states->api->display); i++) {
        free(states->panels[i].state);
        states->panels[i] = (struct published){.stale = true};
    }
}

void states_resend(struct states *states)
{
    forget_published(states);
    states_flush(states);
}

/* A broker that restarted may have lost what it retained. */
static void on_connected(void *states)
{
    states_resend(states);
}

static void on_replaced(void *context, const struct display *old, struct display *display)
{
    struct states *states = context;
    AUTO_FREE struct published *before = states->panels;
    states->panels = display_remap(old, display, before, sizeof *before);
    for (size_t i = 0; i < display_panel_count(old); i++)
        free(before[i].state);
}

struct states *states_new(struct api *api, struct link *link, const char *base)
{
    struct states *states = NEW(struct states);
    *states = (struct states){
        api,
        link,
        base,
        .observer = {.state_changed = on_state_changed, .replaced = on_replaced, .context = states},
        .watcher = {.connected = on_connected, .context = states},
        .timer = timer_new(api->loop, on_due, states),
        .panels = NEW_ARRAY(struct published, display_panel_count(api->display)),
    };
    display_observe(api->display, &states->observer);
    link_watch(link, &states->watcher);
    return states;
}

void states_free(struct states *states)
{
    display_forget(&states->observer);
    timer_free(states->timer);
    forget_published(states);
    free(states->panels);
    free(states);
}
