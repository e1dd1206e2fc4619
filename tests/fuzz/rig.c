#include "tests/fuzz/rig.h"

#include <inttypes.h>

#include "api/view/view.h"
#include "chipdrv/base/clock.h"
#include "daemon/content/follow.h"

enum { WAKE_UPS_MAX = 12 };
#define WALL_LEAD_US (1767268800 * US_PER_S) /* noon UTC on 1 January 2026 */

static const char yaml[] =
    "mqtt: {host: 127.0.0.1}\n"
    "chains:\n"
    "  sign:  {chip: tm1681, board: sure-2416, gpio: sim, modules: 1}\n"
    "  strip: {chip: tm1640, board: generic-16x8, gpio: sim, modules: 1}\n"
    "  meter: {chip: tm1640, gpio: sim, modules: 1}\n"
    "  temp:  {chip: tm1616, gpio: sim, modules: 1}\n"
    "  own:   {chip: tm1640, board: generic-16x8, gpio: sim, modules: 1}\n"
    "panels:\n"
    "  tall:  {modules: sign}\n"
    "  tiny:  {modules: sign, region: {width: 3, height: 5}}\n"
    "  strip: {modules: strip, canvas: {group: wall, width: 48, x: 16}}\n"
    "  meter: {modules: meter, canvas: {group: wall, width: 20, x: 2}}\n"
    "  temp:  {modules: temp, content: idle}\n"
    "  own:\n"
    "    modules: own\n"
    "    pages:\n"
    "      a: {unit: W, follow: {topic: a, path: a.0, scale: 2, stale: 9}}\n"
    "      b: {follow: {topic: b, map: {1: {icon: sun, focus: on}, 0: null}}}\n"
    "      c: {follow: {topic: b, as: progress}, when: {to: '12:01'}}\n"
    "    schedule: {from: '12:02', to: '12:04', brightness: 5, page: a,\n"
    "               wake_priority: high}\n";

const struct config *rig_config(void)
{
    static struct config *config;
    if (config)
        return config;
    struct error err = {0};
    config = config_load(&(struct config_source){fuzz_file("rig.yaml", yaml, strlen(yaml))}, &err);
    require_same("the rig's config loads", "", config ? "" : err.text);
    return config;
}

static void submit(UNUSED void *context, UNUSED size_t chain,
                   UNUSED const struct module_frame *frames, UNUSED int64_t since_us)
{
}

static void wake_at(void *context, int64_t due_us)
{
    struct rig *rig = context;
    rig->wake_us = due_us;
}

static char *key_of(const struct panel *panel, uint64_t serial)
{
    return xasprintf("%zu %" PRIu64, panel_index(panel), serial);
}

static void on_event(void *context, const struct panel *panel, const struct event *event)
{
    struct rig *rig = context;
    AUTO_FREE char *told = view_dump(view_event(panel, event));
    REQUIRE(json_begins(told));
    if (event->kind == EVENT_TEST_STEP || event->kind == EVENT_TIMER)
        return;

    AUTO_FREE char *key = key_of(panel, event->serial);
    const json_t *shown = json_object_get(rig->open_notifications, key);
    if (event_ends_notification(event)) {
        REQUIRE(json_object_del(rig->open_notifications, key) == 0);
        return;
    }
    REQUIRE(event->kind == EVENT_QUEUED ? !shown : json_is_false(shown));
    json_object_set_new(rig->open_notifications, key, json_boolean(event->kind == EVENT_SHOWN));
}

struct rig *rig_new(const struct config *config, int64_t now_us)
{
    struct rig *rig = NEW(struct rig);
    *rig = (struct rig){config, .observer = {.event = on_event, .context = rig}, .now_us = now_us,
                        .open_notifications = json_object()};
    rig->display = display_new(&config->topology, &config->assets,
                               (struct display_output){submit, wake_at, rig});
    display_observe(rig->display, &rig->observer);
    rig_set_wall_clock(rig, WALL_LEAD_US + now_us);
    return rig;
}

void rig_free(struct rig *rig)
{
    display_free(rig->display);
    json_decref(rig->open_notifications);
    free(rig);
}

void rig_wait(struct rig *rig, int64_t span_us)
{
    int64_t end_us = rig->now_us + span_us;
    for (int wake_ups = 0; rig->wake_us <= end_us; wake_ups++) {
        REQUIRE(rig->wake_us > rig->now_us);
        rig->now_us = wake_ups < WAKE_UPS_MAX ? rig->wake_us : end_us;
        display_advance(rig->display, rig->now_us);
    }
    rig->now_us = end_us;
}

void rig_set_wall_clock(struct rig *rig, int64_t wall_us)
{
    rig->wall_lead_us = wall_us - rig->now_us;
    display_set_wall_clock(rig->display, wall_us, rig->now_us);
}

void rig_publish(struct rig *rig, const char *topic, const char *bytes, size_t size)
{
    AUTO(payload_clear) struct payload payload = {bytes, size};
    for (size_t i = 0; i < display_panel_count(rig->display); i++) {
        struct panel *panel = display_panel(rig->display, i);
        for (size_t page = 0; page < panel_config(panel)->page_count; page++) {
            const struct follow *follow = panel_config(panel)->pages[page].follow;
            if (!follow || (topic && strcmp(follow->topic, topic) != 0))
                continue;
            if (follow_receive(panel, page, &payload, rig->now_us) == FOLLOW_TAKEN)
                display_commit(rig->display, panel, rig->now_us);
            else
                REQUIRE(*panel_config_page(panel, page)->reading.fault);
        }
    }
}

struct instant rig_instant(const struct rig *rig)
{
    return (struct instant){"rig", rig->now_us, rig->wall_lead_us + rig->now_us};
}

/* Jansson drops a value that is not UTF-8, or the whole object that was to hold it. */
char *rig_describe(const struct rig *rig, const struct panel *panel)
{
    AUTO_FREE char *state = view_dump(view_panel(panel));
    AUTO(json_decref) json_t *read = json_loads(state, 0, NULL);
    REQUIRE(json_unpack(read, "{s[] s[] s[]}", "pages", "missing", "missing_icons") == 0);
    REQUIRE(json_is_string(json_object_get(read, "text")));
    AUTO(json_decref) json_t *notifications = view_notifications(panel);
    REQUIRE(json_array_size(notifications) == panel_notifications(panel)->count);

    AUTO(json_decref) json_t *frame = view_frame(&(struct api){.display = rig->display}, panel);
    AUTO_FREE char *picture = view_dump(TAKE(frame));
    return xasprintf("%s\n%s", state, picture);
}

void rig_note_restored(struct rig *rig)
{
    for (size_t i = 0; i < display_panel_count(rig->display); i++) {
        const struct panel *panel = display_panel(rig->display, i);
        for (size_t k = 0; k < panel_notifications(panel)->count; k++) {
            const struct notification *notification = &panel_notifications(panel)->queue[k];
            AUTO_FREE char *key = key_of(panel, notification->serial);
            json_object_set_new(rig->open_notifications, key, json_boolean(notification->shown));
        }
    }
}

void rig_end_notifications(struct rig *rig)
{
    for (size_t i = 0; i < display_panel_count(rig->display); i++)
        panel_dismiss_all(display_panel(rig->display, i));
    display_dismiss_orphans(rig->display, NULL);
    REQUIRE(json_object_size(rig->open_notifications) == 0);
}
