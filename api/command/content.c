#include "api/command/content.h"

#include <string.h>

#include "api/command/keys.h"
#include "api/frame.h"
#include "api/input/charset.h"

static bool begin_content(struct command *command, const struct request *request, struct error *err)
{
    command->content = content_new();
    return content_keys_read(command, request->parameters, err);
}

static char *decode_body(const struct request *request, struct error *err)
{
    char *text = charset_decode(request->body, request->size, request->charset, NULL, err);
    if (!text)
        error_prepend(err, "%s: ", request->command);
    return text;
}

static bool read_plain(struct command *command, const char *text, struct error *err)
{
    size_t size = strlen(text);
    if (size && text[size - 1] == '\n')
        size--;
    return !size || keys_take_text(command, xmemdup(text, size), err) || FAIL_IN(err, "text: ");
}

static bool read_json(struct command *command, const char *text, struct error *err)
{
    AUTO(json_decref) json_t *json = json_parse(text, err);
    if (!json)
        return false;
    if (json_is_array(json))
        return FAIL(err, ERROR_INVALID,
                    "a list is not content; send an object such as {\"text\": \"hello\"}");
    if (!json_is_object(json))
        json = json_pack("{so}", "text", json);
    return content_keys_read(command, json, err);
}

bool read_text(struct command *command, const struct request *request, struct error *err)
{
    AUTO_FREE char *text = decode_body(request, err);
    if (!text || !begin_content(command, request, err))
        return false;
    return request->labelled_json && *text ? read_json(command, text, err)
                                           : read_plain(command, text, err);
}

bool read_show(struct command *command, const struct request *request, struct error *err)
{
    AUTO_FREE char *text = decode_body(request, err);
    if (!text || !begin_content(command, request, err))
        return false;
    return (!*text && json_object_size(request->parameters)) || read_json(command, text, err);
}

bool read_bitmap(struct command *command, const struct request *request, struct error *err)
{
    if (!begin_content(command, request, err))
        return false;
    return keys_set_image(command, request->body, request->size, err) || FAIL_IN(err, "bitmap: ");
}

bool read_frame(struct command *command, const struct request *request, struct error *err)
{
    if (!begin_content(command, request, err))
        return false;
    struct bitmap *bitmap =
        frame_unpack(&command->panel->stage.surface, request->body, request->size, err);
    if (!bitmap)
        return FAIL_IN(err, "frame: ");
    buffer_clear(&command->image);
    command->content->picture = picture_new_still(bitmap);
    return true;
}
