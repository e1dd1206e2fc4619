/* Restores each panel of a state into the display, and keeps the state of panels that it lacks. */
#include <assert.h>
#include <stdio.h>

#include "daemon/state/private.h"
#include "daemon/util/log.h"

#define ABSENT_US (STATE_ABSENT_DAYS * 24 * 3600 * US_PER_S)
enum { MIB = 1024 * 1024, ABSENT_MIB_MAX = 8 };

struct restoration {
    struct display *display;
    struct clocks clocks;
    json_t *absent; /* the panel that left last comes first */
    size_t absent_size;
};

/* Copies the pages, converting their times to this boot's clock. Greetings are left out. */
static json_t *rebase_pages(json_t *pages, const struct clocks *clocks)
{
    json_t *rebased = json_array();
    for (size_t i = 0; i < json_array_size(pages); i++) {
        json_t *page = json_array_get(pages, i);
        struct expiry expiry;
        if (json_is_true(json_object_get(page, "greeting")))
            continue;
        json_t *copy = json_copy(page);
        if (expiry_read(page, clocks, &expiry, &(struct error){0}))
            expiry_write(copy, expiry);
        item_state_rebase(copy, clocks);
        json_array_append_new(rebased, copy);
    }
    return rebased;
}

static bool keep_absent(struct restoration *restoration, const char *name, json_t *record,
                        struct error *err)
{
    const struct clocks *clocks = &restoration->clocks;
    AUTO(json_decref)
    json_t *kept =
        json_pack("{ss sO sO* so}", "name", name, "digits", json_object_get(record, "digits"),
                  "settings", json_object_get(record, "settings"), "pages",
                  rebase_pages(json_object_get(record, "pages"), clocks));
    json_t *config_pages = json_object_get(record, "config_pages");
    if (json_array_size(config_pages))
        json_object_set_new(kept, "config_pages", rebase_pages(config_pages, clocks));
    if (!json_object_size(json_object_get(kept, "settings")) &&
        !json_array_size(json_object_get(kept, "pages")) && !json_array_size(config_pages))
        return true;

    struct expiry expiry;
    if (!expiry_read(record, clocks, &expiry, err))
        return false;
    size_t total_size = restoration->absent_size + json_dumpb(kept, NULL, 0, JSON_COMPACT);
    if (json_array_size(restoration->absent) == PANELS_MAX || total_size > ABSENT_MIB_MAX * MIB)
        return FAIL(
            err, ERROR_FULL,
            "it is not in the config, and at most %d such panels with %d MiB in all are kept",
            PANELS_MAX, ABSENT_MIB_MAX);
    if (expiry.at_us == NEVER) {
        expiry.at_us = clocks->now.monotonic_us + ABSENT_US;
        log_line(LOG_WARNING,
                 "panel %s is not in the config as a panel of %s; its pages and settings are kept "
                 "for %d days, and return if it does",
                 name, json_is_true(json_object_get(kept, "digits")) ? "digits" : "pixels",
                 STATE_ABSENT_DAYS);
    }
    expiry_write(kept, expiry);
    restoration->absent_size = total_size;
    json_array_append(restoration->absent, kept);
    return true;
}

static bool place_record(struct restoration *restoration, const char *name, json_t *record,
                         struct error *err)
{
    int digits;
    struct expiry expiry;
    if (!UNPACK(record, err, "{sb}", "digits", &digits) ||
        !expiry_read(record, &restoration->clocks, &expiry, err))
        return false;
    if (expiry.at_us <= restoration->clocks.now.monotonic_us)
        return FAIL(err, ERROR_INVALID, "it has been out of the config for %d days",
                    STATE_ABSENT_DAYS);

    struct panel *panel = display_find(restoration->display, name);
    if (!panel || panel_config(panel)->digits != digits)
        return keep_absent(restoration, name, record, err);
    state_restore_panel(record, panel, &restoration->clocks);
    return true;
}

static void restore_record(struct restoration *restoration, const char *name, json_t *record)
{
    struct error why;
    if (!value_name(name, &why) || !place_record(restoration, name, record, &why))
        log_line(LOG_WARNING, "restoring panel %.70s: %s; its state is dropped", name, why.text);
}

static bool read_header(json_t *state, struct instant *then, struct error *err)
{
    json_int_t format, then_us, wall_us;
    const char *boot;
    if (!UNPACK(state, err, "{sI}", "format", &format))
        return false;
    if (format > STATE_FORMAT)
        return FAIL(err, ERROR_UNKNOWN_NAME,
                    "it has format %" JSON_INTEGER_FORMAT
                    ", from a newer release; this one reads %d",
                    format, STATE_FORMAT);
    if (format < 1)
        return FAIL(err, ERROR_INVALID, "its format is not known");
    if (!UNPACK(state, err, "{ss sI sI s{}}", "boot", &boot, "monotonic_us", &then_us, "wall_us",
                &wall_us, "panels"))
        return false;
    *then = (struct instant){.monotonic_us = then_us, .wall_us = wall_us};
    snprintf(then->boot, sizeof then->boot, "%s", boot);
    return time_check(then_us, err) && time_check(wall_us, err);
}

json_t *state_restore(json_t *state, struct display *display, const struct instant *now,
                      struct error *err)
{
    struct restoration restoration = {display, {.now = *now}};
    if (!read_header(state, &restoration.clocks.then, err))
        return NULL;

    restoration.absent = json_array();
    json_t *panels = json_object_get(state, "panels"), *absent = json_object_get(state, "absent");
    json_t *record;
    const char *name;
    json_object_foreach (panels, name, record)
        restore_record(&restoration, name, record);
    for (size_t i = 0; (record = json_array_get(absent, i)); i++)
        restore_record(&restoration, json_string_value(json_object_get(record, "name")) ?: "",
                       record);
    return restoration.absent;
}

void state_carry_over(struct display *display, struct display *next, json_t **absent,
                      const struct instant *now)
{
    display_refresh(display, now->monotonic_us);
    AUTO(snapshot_free)
    struct snapshot *snapshot = state_capture(display, *absent, STATE_WHOLE, now);
    json_decref(*absent);
    *absent = state_restore(snapshot_to_json(snapshot), next, now, &(struct error){0});
    assert(*absent);
    display_dismiss_orphans(display, next);
}
