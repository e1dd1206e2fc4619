#include "api/command/command.h"

#include <string.h>
#include <strings.h>

#include "api/command/handlers.h"
#include "daemon/util/charset.h"
#include "daemon/util/form.h"
#include "daemon/util/value.h"

static bool apply_clear(struct command *command, UNUSED struct error *err)
{
    panel_clear(command->panel);
    return true;
}

const struct command_type command_types[] = {
    {"text", COMMAND_TAKES_KEYS, command_read_text, command_apply_put},
    {"bitmap", COMMAND_TAKES_KEYS | COMMAND_NEEDS_PAYLOAD, command_read_bitmap, command_apply_put},
    {"frame", COMMAND_TAKES_KEYS | COMMAND_NEEDS_PAYLOAD, command_read_frame, command_apply_put},
    {"show", COMMAND_TAKES_KEYS | COMMAND_NEEDS_PAYLOAD, command_read_show, command_apply_put},
    {"brightness", COMMAND_NEEDS_PAYLOAD, command_read_setting, command_apply_setting},
    {"blink", COMMAND_NEEDS_PAYLOAD, command_read_setting, command_apply_setting},
    {"power", COMMAND_NEEDS_PAYLOAD, command_read_setting, command_apply_setting},
    {"speed", COMMAND_NEEDS_PAYLOAD, command_read_setting, command_apply_setting},
    {"cycle", COMMAND_NEEDS_PAYLOAD, command_read_setting, command_apply_setting},
    {"indicators", COMMAND_NEEDS_PAYLOAD | COMMAND_NAMED, command_read_indicator,
     command_apply_indicator},
    {"light", COMMAND_NEEDS_PAYLOAD | COMMAND_MOMENTARY, command_read_light, command_apply_light},
    {"clear", COMMAND_MOMENTARY, NULL, apply_clear},
    {"pages", COMMAND_TAKES_KEYS | COMMAND_NAMED, command_read_page, command_apply_put},
    {"page", COMMAND_MOMENTARY | COMMAND_NEEDS_PAYLOAD, command_read_page_choice,
     command_apply_switch},
    {"next", COMMAND_MOMENTARY, NULL, command_apply_next},
    {"previous", COMMAND_MOMENTARY, NULL, command_apply_previous},
    {"notify", COMMAND_TAKES_KEYS | COMMAND_MOMENTARY | COMMAND_NEEDS_PAYLOAD | COMMAND_NOTIFIES,
     command_read_notify, command_apply_notify},
    {"hook", COMMAND_TAKES_KEYS | COMMAND_MOMENTARY | COMMAND_NEEDS_PAYLOAD | COMMAND_WEBHOOK,
     command_read_hook, command_apply_hook},
    {"dismiss", COMMAND_MOMENTARY, command_read_dismiss, command_apply_dismiss},
    {"test", COMMAND_MOMENTARY | COMMAND_NEEDS_PAYLOAD, command_read_test, command_apply_test},
};
const size_t command_type_count = COUNT_OF(command_types);

static bool is_called(const struct command_type *type, const char *name)
{
    size_t size = strlen(type->name);
    return strncmp(type->name, name, size) == 0 &&
           (!name[size] || (name[size] == '/' && type->flags & COMMAND_NAMED));
}

const struct command_type *command_type_find(const char *name, struct error *err)
{
    for (size_t i = 0; i < command_type_count; i++)
        if (is_called(&command_types[i], name))
            return &command_types[i];

    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < command_type_count; i++)
        suggestion_offer(&suggestion, command_types[i].name);
    error_set(err, ERROR_UNKNOWN_NAME, "there is no command \"%.70s\"", name);
    if (strchr(name, '/'))
        error_append(err, "; only pages and indicators take a name after them, as in pages/NAME");
    else
        suggestion_append(&suggestion, err);
    return NULL;
}

const struct command_type *command_type_of_webhook(const char *path)
{
    for (size_t i = 0; path && i < command_type_count; i++) {
        const struct command_type *type = &command_types[i];
        size_t size = strlen(type->name);
        if (type->flags & COMMAND_WEBHOOK && strncmp(type->name, path, size) == 0 &&
            strcspn(path, "/") == size)
            return type;
    }
    return NULL;
}

static bool check_request(const struct command_type *type, const struct request *request,
                          struct error *err)
{
    if (request->size > BODY_SIZE_MAX)
        return FAIL(err, ERROR_TOO_LARGE, "the payload is %zu bytes; send at most %d",
                    request->size, BODY_SIZE_MAX);
    if (json_object_size(request->parameters) && !(type->flags & COMMAND_TAKES_KEYS))
        return FAIL(err, ERROR_INVALID,
                    "%s takes no parameter \"%.40s\"; send its value as the body", type->name,
                    json_object_iter_key(json_object_iter(request->parameters)));
    return true;
}

static bool read_name(struct command *command, const struct request *request, struct error *err)
{
    const char *slash = strchr(request->command, '/');
    if (!slash)
        return FAIL(err, ERROR_INVALID, "%s: the name is missing; send to %s/NAME",
                    command->type->name, command->type->name);
    command->name = xstrdup(slash + 1);
    return value_name(command->name, err) || FAIL_IN(err, "%s: ", command->type->name);
}

struct command *command_read(struct panel *panel, const struct request *request, struct error *err)
{
    AUTO(command_free) struct command *command = NEW(struct command);
    command->panel = panel;
    command->type = command_type_find(request->command, err);
    if (!command->type || !check_request(command->type, request, err))
        return NULL;
    if (command->type->flags & COMMAND_NAMED && !read_name(command, request, err))
        return NULL;
    if (command->type->read && !command->type->read(command, request, err))
        return NULL;
    return TAKE(command);
}

void command_free(struct command *command)
{
    if (!command)
        return;
    builder_clear(&command->builder);
    for (size_t i = 0; i < command->alert_count; i++)
        builder_clear(&command->alerts[i]);
    free(command->alerts);
    free(command->name);
    free(command->bits);
    free(command);
}

void command_move(struct command *command, struct panel *panel)
{
    bool on_canvas = command->builder.surface != panel_surface(command->panel, NULL);
    command->builder.surface =
        panel_surface(panel, on_canvas ? panel_config(panel)->canvas.group : NULL);
    command->panel = panel;
}

bool command_apply(struct command *command, int64_t now_us, struct error *err)
{
    panel_advance(command->panel, now_us);
    if (!command->type->apply(command, err))
        return false;
    panel_mark_changed(command->panel);
    return true;
}

/* A repeated alert replaces one of about the same size, so only new alerts count. */
static size_t alerts_growth(const struct command *command)
{
    size_t size = 0;
    for (const struct content_builder *alert = command->alerts;
         alert < command->alerts + command->alert_count; alert++)
        if (alert->content && !panel_find_alert(command->panel, alert->options.id))
            size += content_size(alert->content);
    return size;
}

size_t command_growth(const struct command *command)
{
    const struct panel *panel = command->panel;
    const struct content_builder *builder = &command->builder;
    if (command->alerts)
        return alerts_growth(command);
    if (!builder->content || content_is_empty(builder->content))
        return 0;
    const struct notification *notification =
        notifications_find(panel_notifications(panel), builder->options.id);
    const struct page *page =
        playlist_find(panel_playlist(panel), command->name ? command->name : OWN_PAGE);
    const struct item *replaced = builder->role == ROLE_NOTIFICATION
                                      ? (notification ? notification->item : NULL)
                                      : (page ? page->sent : NULL);
    size_t size = content_size(builder->content);
    return size - MIN(size, replaced ? replaced->size : 0);
}

struct item *command_take_item(struct command *command)
{
    struct content_builder *builder = &command->builder;
    return item_new(TAKE(builder->content), &builder->options, builder->surface,
                    panel_time_us(command->panel));
}

char *request_text(const struct request *request, struct error *err)
{
    return charset_decode(request->body, request->size, request->charset, NULL, err);
}

char *request_value(const struct request *request, const char *key, struct error *err)
{
    AUTO_FREE char *text = request_text(request, err);
    if (!text || !fields_begin(text))
        return TAKE(text);

    AUTO(json_decref) json_t *json = fields_parse(text, err);
    if (!json)
        return NULL;
    if (json_object_size(json) == 0)
        return xstrdup("");
    void *only = json_object_iter(json);
    if (json_object_size(json) == 1 && strcasecmp(json_object_iter_key(only), key) == 0)
        return json_as_text(json_object_iter_value(only), err);
    error_set(err, ERROR_INVALID, "send the value alone, or as {\"%s\": VALUE}", key);
    return NULL;
}
