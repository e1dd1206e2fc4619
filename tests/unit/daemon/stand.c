#include "tests/unit/daemon/stand.h"

#include <math.h>

#include "api/view/view.h"

static void submit(void *context, size_t chain, const struct module_frame *frames,
                   UNUSED int64_t since_us)
{
    struct stand *stand = context;
    stand->chains[chain].frames = frames;
    stand->chains[chain].submissions++;
}

static void wake_at(void *context, int64_t due_us)
{
    struct stand *stand = context;
    stand->wake_us = due_us;
}

static void on_event(void *context, const struct panel *panel, const struct event *event)
{
    struct stand *stand = context;
    AUTO(json_decref) json_t *json = view_event(panel, event);
    buffer_printf(&stand->receipts, "%s%s %s", stand->receipts.size ? ", " : "", event->id,
                  json_string_value(json_object_get(json, "event")));
}

struct stand *stand_new(const char *yaml)
{
    struct stand *stand = NEW(struct stand);
    stand->config = load(yaml);
    stand->now_us = 1000 * US_PER_S;
    stand->display = display_new(&stand->config->topology, &stand->config->assets,
                                 (struct display_output){submit, wake_at, stand});
    stand->observer = (struct observer){.event = on_event, .context = stand};
    display_observe(stand->display, &stand->observer);
    display_set_wall_clock(stand->display, STAND_WALL_US, stand->now_us);
    return stand;
}

void stand_free(struct stand *stand)
{
    buffer_clear(&stand->receipts);
    display_free(stand->display);
    config_free(stand->config);
    free(stand);
}

bool stand_try(struct stand *stand, const char *panel, const char *command, const char *payload,
               struct error *err)
{
    struct request request = {command, payload, strlen(payload), .group = stand->group};
    AUTO(command_free)
    struct command *read = command_read(display_find(stand->display, panel), &request, err);
    if (!read || !builder_decode(&read->builder, err))
        return false;
    bool applied = command_apply(read, stand->now_us, err);
    display_commit(stand->display, read->panel, stand->now_us);
    return applied;
}

void stand_send(struct stand *stand, const char *panel, const char *command, const char *payload)
{
    struct error err;
    if (!stand_try(stand, panel, command, payload, &err))
        fail_msg("%s was refused: %s", command, err.text);
}

void stand_run(struct stand *stand, double seconds)
{
    int64_t end_us = stand->now_us + llround(seconds * US_PER_S);
    while (stand->wake_us <= end_us) {
        assert_true(stand->wake_us > stand->now_us);
        stand->now_us = stand->wake_us;
        stand->wake_ups++;
        display_advance(stand->display, stand->now_us);
    }
    stand->now_us = end_us;
}

char *stand_art(const struct stand *stand, const char *panel)
{
    AUTO(bitmap_free)
    struct bitmap *area = display_read(stand->display, display_find(stand->display, panel));
    return bitmap_to_art(area);
}

void assert_shows(const struct stand *stand, const char *panel, const char *art)
{
    AUTO_FREE char *found = stand_art(stand, panel);
    if (strcmp(found, art) != 0)
        fail_msg("expected\n%sbut found\n%s", art, found);
}

void assert_receipts(struct stand *stand, const char *receipts)
{
    AUTO_FREE char *found = buffer_take(&stand->receipts);
    assert_string_equal(found, receipts);
}

void assert_state(const struct stand *stand, const char *panel, const char *key, const char *json)
{
    AUTO(json_decref) json_t *state = view_panel(display_find(stand->display, panel));
    AUTO_FREE char *found = json_dumps(json_object_get(state, key), JSON_COMPACT | JSON_ENCODE_ANY);
    assert_non_null(found);
    assert_string_equal(found, json);
}
