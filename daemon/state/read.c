#include <stdio.h>
#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/content/keys.h"
#include "daemon/content/settings.h"
#include "daemon/state/format.h"
#include "daemon/util/log.h"
#include "daemon/util/loop.h"

#define TIME_MAX_US (INT64_C(1) << 56) /* so that sums cannot overflow */

static bool unpacked(int result, const json_error_t *fault, struct error *err)
{
    return result == 0 || FAIL(err, ERROR_INVALID, "%s", fault->text);
}

#define UNPACK(json, err, ...)                                                 \
    ({                                                                         \
        json_error_t fault_;                                                   \
        unpacked(json_unpack_ex(json, &fault_, 0, __VA_ARGS__), &fault_, err); \
    })

static bool check_time(json_int_t time_us, struct error *err)
{
    return (time_us >= 0 && time_us < TIME_MAX_US) ||
           FAIL(err, ERROR_INVALID, "a time is out of range");
}

/*
 * What to add to a saved monotonic time. After a reboot only the wall clock knows how long we were
 * away; where it was not set, or is behind, no time counts as having passed.
 */
static int64_t shift_us(const struct instant *then, const struct instant *now)
{
    if (*now->boot && strcmp(then->boot, now->boot) == 0)
        return 0;
    int64_t away_us = then->wall_us >= WALL_CLOCK_SET_US ? MAX(now->wall_us - then->wall_us, 0) : 0;
    return now->monotonic_us - then->monotonic_us - away_us;
}

static bool read_settings(json_t *json, double *settings, struct error *err)
{
    if (!UNPACK(json, err, "{}"))
        return false;
    for (enum setting i = 0; i < SETTING_COUNT; i++) {
        const json_t *value = json_object_get(json, setting_types[i].name);
        if (value && !setting_from_json(i, value, &settings[i], err))
            return false;
    }
    return true;
}

static void report_loss(const struct panel *panel, const char *page, const struct error *why)
{
    log_line(LOG_WARNING, "saved state: panel %s%s%s: %s; left out", panel_name(panel),
             *page ? ", page " : "", page, why->text);
}

/* A key that is refused may leave half of its work behind, so each is first tried on its own. */
static bool read_key(struct content_builder *builder, const char *key, const json_t *value,
                     struct error *err)
{
    AUTO(builder_clear)
    struct content_builder trial = builder_begin(builder->surface, builder->role);
    return content_key_read(&trial, key, value, err) && content_key_read(builder, key, value, err);
}

/* False if nothing is left to show. */
static bool read_content(json_t *text, json_t *keys, const struct panel *panel, const char *page,
                         struct content_builder *builder)
{
    struct error why;
    const char *key;
    json_t *value;
    if (text && !read_key(builder, "text", text, &why))
        report_loss(panel, page, &why);
    json_object_foreach (keys, key, value)
        if (!read_key(builder, key, value, &why))
            report_loss(panel, page, &why);
    if (!builder_finish(builder, &why)) {
        report_loss(panel, page, &why);
        return false;
    }
    return !content_is_empty(builder->content);
}

static bool read_page(json_t *json, const struct panel *panel, int64_t shift,
                      struct kept_items *pages, struct error *err)
{
    const char *name;
    json_t *text = NULL, *keys = NULL, *picture = NULL;
    json_int_t expires_us = NEVER;
    int on_canvas = false, is_greeting = false;
    if (!UNPACK(json, err, "{ss s?o s?o s?o s?I s?b s?b}", "name", &name, "text", &text, "keys",
                &keys, "picture", &picture, "expires_us", &expires_us, "on_canvas", &on_canvas,
                "greeting", &is_greeting) ||
        (*name && !value_name(name, err)) || (expires_us != NEVER && !check_time(expires_us, err)))
        return false;

    const struct surface *surface =
        panel_surface(panel, on_canvas ? panel_config(panel)->canvas.group : NULL);
    AUTO(builder_clear) struct content_builder builder = builder_begin(surface, ROLE_PAGE);
    builder.content->picture = picture ? saved_read_picture(picture, surface->digits, err) : NULL;
    if (picture && !builder.content->picture)
        return false;
    if (read_content(text, keys, panel, name, &builder)) {
        struct kept_item *page = kept_items_add(pages);
        page->item = (struct item){TAKE(builder.content), builder.options,
                                   .expires_us = expires_us == NEVER ? NEVER : expires_us + shift};
        page->item.options.is_greeting = is_greeting;
        page->on_canvas = on_canvas;
        snprintf(page->name, sizeof page->name, "%s", name);
    }
    return true;
}

static bool read_panel(json_t *json, const struct panel *panel, int64_t shift,
                       struct snapshot *snapshot, struct error *err)
{
    int digits;
    json_t *settings, *pages;
    if (!UNPACK(json, err, "{sb so so}", "digits", &digits, "settings", &settings, "pages", &pages))
        return false;
    if (!json_is_array(pages) || json_array_size(pages) > PAGES_MAX + 1)
        return FAIL(err, ERROR_INVALID, "its pages are not a list of at most %d", PAGES_MAX + 1);
    if (digits != panel_config(panel)->digits)
        return true;

    struct kept_panel *kept = snapshot_add_panel(snapshot, panel);
    for (size_t i = 0; i < json_array_size(pages); i++)
        if (!read_page(json_array_get(pages, i), panel, shift, &kept->pages, err))
            return false;
    return read_settings(settings, kept->settings, err);
}

static bool check_format(json_t *file, struct error *err)
{
    json_int_t format;
    if (!UNPACK(file, err, "{sI}", "format", &format))
        return false;
    if (format > SAVED_FORMAT)
        return FAIL(err, ERROR_UNKNOWN_NAME,
                    "it has format %" JSON_INTEGER_FORMAT
                    ", from a newer release; this one reads %d",
                    format, SAVED_FORMAT);
    return format > 0 || FAIL(err, ERROR_INVALID, "its format is not known");
}

struct snapshot *saved_read(json_t *file, const struct display *display, const struct instant *now,
                            struct error *err)
{
    const char *boot;
    json_int_t then_us, wall_us;
    json_t *panels;
    if (!check_format(file, err) ||
        !UNPACK(file, err, "{ss sI sI so}", "boot", &boot, "monotonic_us", &then_us, "wall_us",
                &wall_us, "panels", &panels) ||
        !UNPACK(panels, err, "{}") || !check_time(then_us, err) || !check_time(wall_us, err))
        return NULL;
    struct instant then = {.monotonic_us = then_us, .wall_us = wall_us};
    snprintf(then.boot, sizeof then.boot, "%s", boot);

    AUTO(snapshot_free) struct snapshot *snapshot = NEW(struct snapshot);
    const char *name;
    json_t *json;
    json_object_foreach (panels, name, json) {
        const struct panel *panel = display_find(display, name);
        if (panel && !read_panel(json, panel, shift_us(&then, now), snapshot, err)) {
            error_prepend(err, "panel %s: ", name);
            return NULL;
        }
    }
    return TAKE(snapshot);
}
