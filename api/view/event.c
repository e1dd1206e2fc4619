#include <ctype.h>

#include "api/view/view.h"

static void set_in_lower_case(json_t *object, const char *name, int value)
{
    AUTO_FREE char *key = xstrdup(name);
    for (char *c = key; *c; c++)
        *c = tolower((unsigned char)*c);
    json_object_set_new(object, key, json_integer(value));
}

/* A RAM bit, in the datasheet's terms. */
static json_t *view_ram_bit(const struct board *board, int bit)
{
    struct ram_shape shape = ram_shape_of(board->family, board->commons);
    json_t *json = json_object();
    set_in_lower_case(json, shape.line_name, bit / shape.line_bits);
    set_in_lower_case(json, shape.place_name, bit % shape.line_bits);
    return json;
}

/* Where the config's board puts that bit. */
static json_t *view_led(const struct panel_config *panel, const struct walk_step *step)
{
    if (step->indicator >= 0)
        return json_pack("{ss}", "indicator", panel->indicators[step->indicator]);
    if (step->cell < 0)
        return json_object();
    if (panel->digits)
        return json_pack("{si ss}", "digit", step->cell, "segment",
                         led_name(step->led, panel->fourteen));
    return json_pack("{si si}", "x", step->cell % panel->width, "y", step->cell / panel->width);
}

json_t *view_pattern(const struct panel *panel)
{
    if (!panel_pattern(panel))
        return json_null();
    json_t *test = json_pack("{ss}", "pattern", pattern_name(panel_pattern(panel)->kind));
    const struct walk_step *step = pattern_current(panel_pattern(panel));
    if (!step)
        return test;

    const struct placement *at = &panel_config(panel)->placements[step->probe.placement];
    const struct chain_config *chain = &panel_topology(panel)->chains[at->chain];
    json_object_set_new(test, "module", json_sprintf("%s.%zu", chain->name, at->module));
    json_object_update_new(test, view_ram_bit(chain->board, step->probe.ram_bit));
    json_object_update_new(test, view_led(panel_config(panel), step));
    return test;
}

const char *view_event_type(const struct event *event)
{
    if (event->kind == EVENT_PRESS || event->kind == EVENT_HOLD)
        return "button";
    if (event->kind == EVENT_TIMER)
        return "timer";
    return event->kind == EVENT_TEST_STEP ? "test" : "receipt";
}

json_t *view_event(const struct panel *panel, const struct event *event)
{
    static const char *const names[] = {
        [EVENT_QUEUED] = "queued",     [EVENT_SHOWN] = "shown",
        [EVENT_FINISHED] = "finished", [EVENT_DISMISSED] = "dismissed",
        [EVENT_REPLACED] = "replaced", [EVENT_EXPIRED] = "expired",
        [EVENT_TEST_STEP] = "test",    [EVENT_TIMER] = "timer",
        [EVENT_PRESS] = "press",       [EVENT_HOLD] = "hold",
    };
    json_t *json = json_pack("{ss ss}", "event", names[event->kind], "panel", panel_name(panel));
    if (event->kind == EVENT_TEST_STEP)
        json_object_update_new(json, view_pattern(panel));
    else if (event->kind == EVENT_TIMER)
        json_object_update_new(json,
                               json_pack("{ss? ss?}", "page", *event->page ? event->page : NULL,
                                         "id", *event->id ? event->id : NULL));
    else if (event->kind == EVENT_PRESS || event->kind == EVENT_HOLD)
        json_object_set_new(json, "button", json_string(event->id));
    else
        json_object_set_new(json, "id", json_string(event->id));
    return json;
}
