#include "tests/unit/daemon/stand.h"

#include <math.h>

#include "api/view/view.h"
#include "daemon/content/follow.h"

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
    buffer_printf(&stand->receipts, "%s%s %s", stand->receipts.size ? ", " : "",
                  *event->page ? event->page : event->id,
                  json_string_value(json_object_get(json, "event")));
}

static struct display *display_for(struct stand *stand, const struct config *config)
{
    return display_new(&config->topology, &config->assets,
                       (struct display_output){submit, wake_at, stand});
}

struct stand *stand_new(const char *yaml)
{
    struct stand *stand = NEW(struct stand);
    stand->config = load(yaml);
    stand->now_us = 1000 * US_PER_S;
    stand->wall_lead_us = STAND_WALL_US - stand->now_us;
    stand->display = display_for(stand, stand->config);
    stand->observer = (struct observer){.event = on_event, .context = stand};
    display_observe(stand->display, &stand->observer);
    stand_step_clock(stand, 0);
    return stand;
}

void stand_step_clock(struct stand *stand, double seconds)
{
    stand->wall_lead_us += llround(seconds * US_PER_S);
    display_set_wall_clock(stand->display, stand->now_us + stand->wall_lead_us, stand->now_us);
}

static struct instant instant_of(const struct stand *stand)
{
    return (struct instant){
        {'a' + stand->boot}, stand->now_us, stand->now_us + stand->wall_lead_us};
}

static void change_to(struct stand *stand, struct config *config, struct display *display)
{
    display_hand_over(stand->display, display);
    display_free(stand->display);
    config_free(stand->config);
    stand->config = config;
    stand->display = display;
    stand_step_clock(stand, 0);
}

void stand_reload(struct stand *stand, const char *yaml)
{
    struct config *config = load(yaml);
    struct display *display = display_for(stand, config);
    struct instant now = instant_of(stand);
    state_carry_over(stand->display, display, &stand->absent, &now);
    change_to(stand, config, display);
}

json_t *stand_save(const struct stand *stand)
{
    struct instant now = instant_of(stand);
    AUTO(snapshot_free)
    struct snapshot *snapshot = state_capture(stand->display, stand->absent, STATE_LASTING, &now);
    AUTO_FREE char *text = view_dump(json_incref(snapshot_to_json(snapshot)));
    return json_loads(text, 0, NULL);
}

void stand_start_from(struct stand *stand, const char *yaml, json_t *state)
{
    struct config *config = load(yaml);
    struct display *display = display_for(stand, config);
    struct instant now = instant_of(stand);
    json_decref(stand->absent);
    stand->absent = state_restore(state, display, &now, &(struct error){0});
    assert_non_null(stand->absent);
    json_decref(state);
    change_to(stand, config, display);
}

static json_t *stop(struct stand *stand)
{
    display_refresh(stand->display, stand->now_us);
    display_dismiss_orphans(stand->display, NULL);
    return stand_save(stand);
}

void stand_restart(struct stand *stand, const char *yaml)
{
    stand_start_from(stand, yaml, stop(stand));
}

void stand_reboot(struct stand *stand, const char *yaml, double wall_s)
{
    json_t *state = stop(stand);
    int64_t wall_us = stand->now_us + stand->wall_lead_us + llround(wall_s * US_PER_S);
    stand->boot++;
    stand->now_us = 20 * US_PER_S;
    stand->wall_lead_us = wall_us - stand->now_us;
    stand_start_from(stand, yaml, state);
}

void stand_free(struct stand *stand)
{
    json_decref(stand->absent);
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

void stand_publish(struct stand *stand, const char *topic, const char *bytes, bool is_replay)
{
    AUTO(payload_clear) struct payload payload = {bytes, strlen(bytes), .is_replay = is_replay};
    for (size_t i = 0; i < display_panel_count(stand->display); i++) {
        struct panel *panel = display_panel(stand->display, i);
        for (size_t page = 0; page < panel_config(panel)->page_count; page++) {
            const struct follow *follow = panel_config(panel)->pages[page].follow;
            if (follow && strcmp(follow->topic, topic) == 0 &&
                follow_receive(panel, page, &payload, stand->now_us) == FOLLOW_TAKEN)
                display_commit(stand->display, panel, stand->now_us);
        }
    }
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
