#include "api/command/command.h"

#include <string.h>

#include "api/command/content.h"
#include "api/command/settings.h"
#include "api/input/words.h"

static bool apply_show(struct command *command, int64_t now_us, UNUSED struct error *err)
{
    bool empty = content_is_empty(command->content);
    panel_show(command->panel, empty ? NULL : TAKE(command->content), now_us);
    return true;
}

static bool apply_clear(struct command *command, UNUSED int64_t now_us, UNUSED struct error *err)
{
    panel_clear(command->panel);
    return true;
}

const struct command_type command_types[] = {
    {"text", COMMAND_TAKES_KEYS, read_text, apply_show},
    {"bitmap", COMMAND_TAKES_KEYS | COMMAND_NEEDS_PAYLOAD, read_bitmap, apply_show},
    {"frame", COMMAND_TAKES_KEYS | COMMAND_NEEDS_PAYLOAD, read_frame, apply_show},
    {"show", COMMAND_TAKES_KEYS | COMMAND_NEEDS_PAYLOAD, read_show, apply_show},
    {"brightness", COMMAND_NEEDS_PAYLOAD, read_brightness, apply_brightness},
    {"blink", COMMAND_NEEDS_PAYLOAD, read_blink, apply_blink},
    {"power", COMMAND_NEEDS_PAYLOAD, read_power, apply_power},
    {"speed", COMMAND_NEEDS_PAYLOAD, read_speed, apply_speed},
    {"clear", COMMAND_MOMENTARY, NULL, apply_clear},
};
const size_t command_type_count = COUNT_OF(command_types);

const struct command_type *command_type_find(const char *name, struct error *err)
{
    for (size_t i = 0; i < command_type_count; i++)
        if (strcmp(command_types[i].name, name) == 0)
            return &command_types[i];

    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < command_type_count; i++)
        suggestion_offer(&suggestion, command_types[i].name);
    error_set(err, ERROR_UNKNOWN_NAME, "there is no command \"%.70s\"", name);
    suggestion_append(&suggestion, err);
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

struct command *command_read(struct panel *panel, const struct request *request, struct error *err)
{
    AUTO(command_free) struct command *command = NEW(struct command);
    command->panel = panel;
    command->type = command_type_find(request->command, err);
    if (!command->type || !check_request(command->type, request, err))
        return NULL;
    if (command->type->read && !command->type->read(command, request, err))
        return NULL;
    return TAKE(command);
}

void command_free(struct command *command)
{
    if (!command)
        return;
    content_free(command->content);
    buffer_clear(&command->image);
    free(command);
}

bool command_decode(struct command *command, struct error *err)
{
    if (!command->image.size)
        return true;
    const struct surface *surface = &command->panel->stage.surface;
    struct picture_options options = {.width = surface->width, .height = surface->height};
    command->content->picture =
        picture_decode((uint8_t *)command->image.bytes, command->image.size, &options, err);
    return command->content->picture || FAIL_IN(err, "bitmap: ");
}

bool command_apply(struct command *command, int64_t now_us, struct error *err)
{
    return command->type->apply(command, now_us, err);
}
