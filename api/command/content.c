#include "api/command/content.h"

#include <string.h>

#include "api/frame.h"
#include "api/keys/keys.h"

/* How to tell JSON from plain text. */
enum sign_of_json { ALWAYS, BY_LABEL, BY_BRACE };

static bool begin(struct command *command, const struct request *request, enum role role,
                  struct error *err)
{
    command->draft = draft_begin(panel_stage(command->panel, request->group), role);
    return content_keys_read(&command->draft, request->parameters, err);
}

static bool read_plain(struct draft *draft, const char *text, struct error *err)
{
    size_t size = strlen(text);
    if (size && text[size - 1] == '\n')
        size--;
    return !size || draft_take_text(draft, xmemdup(text, size), err) || FAIL_IN(err, "text: ");
}

static bool read_json(struct draft *draft, const char *text, struct error *err)
{
    AUTO(json_decref) json_t *json = json_parse(text, err);
    if (!json)
        return false;
    if (json_is_array(json) || json_is_null(json))
        return FAIL(err, ERROR_INVALID,
                    "%s is not content; send an object such as {\"text\": \"hello\"}",
                    json_is_null(json) ? "null" : "a list");
    return json_is_object(json) ? content_keys_read(draft, json, err)
                                : content_key_read(draft, "text", json, err);
}

static bool read_written(struct command *command, const struct request *request, enum role role,
                         enum sign_of_json sign, struct error *err)
{
    AUTO_FREE char *text = request_text(request, err);
    if (!text)
        return FAIL_IN(err, "%s: ", command->type->name);
    const bool is_json[] = {
        [ALWAYS] = *text || !json_object_size(request->parameters),
        [BY_LABEL] = *text && request->labelled_json,
        [BY_BRACE] = json_begins(text),
    };
    return begin(command, request, role, err) &&
           (is_json[sign] ? read_json : read_plain)(&command->draft, text, err) &&
           draft_finish(&command->draft, err);
}

bool read_text(struct command *command, const struct request *request, struct error *err)
{
    return read_written(command, request, ROLE_PAGE, BY_LABEL, err);
}

bool read_show(struct command *command, const struct request *request, struct error *err)
{
    return read_written(command, request, ROLE_PAGE, ALWAYS, err);
}

bool read_page(struct command *command, const struct request *request, struct error *err)
{
    return read_written(command, request, ROLE_PAGE, BY_BRACE, err);
}

bool read_notify(struct command *command, const struct request *request, struct error *err)
{
    return read_written(command, request, ROLE_NOTICE, BY_BRACE, err);
}

bool read_bitmap(struct command *command, const struct request *request, struct error *err)
{
    if (!begin(command, request, ROLE_PAGE, err))
        return false;
    if (!draft_set_image(&command->draft, request->body, request->size, err))
        return FAIL_IN(err, "bitmap: ");
    return draft_finish(&command->draft, err);
}

bool read_frame(struct command *command, const struct request *request, struct error *err)
{
    struct draft *draft = &command->draft;
    if (!begin(command, request, ROLE_PAGE, err))
        return false;
    struct bitmap *bitmap = frame_unpack(&draft->stage->surface, request->body, request->size, err);
    if (!bitmap)
        return FAIL_IN(err, "frame: ");
    buffer_clear(&draft->image);
    draft->content->picture = picture_new_still(bitmap);
    return draft_finish(draft, err);
}
