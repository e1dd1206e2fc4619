#include <fnmatch.h>
#include <string.h>

#include "api/command/handlers.h"
#include "daemon/content/frame.h"
#include "daemon/content/keys.h"
#include "daemon/util/form.h"

/* How to tell JSON from plain text. */
enum sign_of_json { ALWAYS, BY_LABEL, BY_BRACE };

static bool begin(struct command *command, const struct request *request, enum role role,
                  struct error *err)
{
    command->builder = builder_begin(panel_surface(command->panel, request->group), role);
    return content_keys_read(&command->builder, request->parameters, err);
}

static bool read_plain(struct content_builder *builder, const char *text, struct error *err)
{
    size_t size = strlen(text);
    if (size && text[size - 1] == '\n')
        size--;
    return !size || builder_take_text(builder, xmemdup(text, size), err) || FAIL_IN(err, "text: ");
}

static bool read_keys(struct content_builder *builder, const char *text, bool takes_form,
                      struct error *err)
{
    AUTO(json_decref) json_t *json = (takes_form ? fields_parse : json_parse)(text, err);
    if (!json)
        return false;
    if (json_is_array(json) || json_is_null(json))
        return FAIL(err, ERROR_INVALID,
                    "%s is not content; send an object such as {\"text\": \"hello\"}",
                    json_is_null(json) ? "null" : "a list");
    return json_is_object(json) ? content_keys_read(builder, json, err)
                                : content_key_read(builder, "text", json, err);
}

static bool refuse_bytes(const struct request *request, struct error *err)
{
    if (picture_is_file(request->body, request->size))
        error_set(err, ERROR_INVALID,
                  "this is a picture; send it to bitmap, or in JSON as {\"bitmap\": \"BASE64\"}");
    return false;
}

/* Content is replaced whole, so options alone would remove what they were meant to change. */
static bool check_subject(const struct command *command, const char *text, struct error *err)
{
    const struct content_builder *builder = &command->builder;
    bool has_keys = text[strspn(text, "{} \t\n")] || !*text;
    if (!has_keys || builder->has_subject || !content_is_empty(builder->content))
        return true;
    return FAIL(err, ERROR_INVALID,
                "%s: there is nothing to show; "
                "send these keys along with the text or other content",
                command->type->name);
}

static bool read_written(struct command *command, const struct request *request, enum role role,
                         enum sign_of_json sign, struct error *err)
{
    AUTO_FREE char *text = request_text(request, err);
    if (!text)
        return refuse_bytes(request, err) || FAIL_IN(err, "%s: ", command->type->name);
    const bool is_json[] = {
        [ALWAYS] = *text || !json_object_size(request->parameters),
        [BY_LABEL] = *text && request->labelled_json,
        [BY_BRACE] = json_begins(text),
    };
    bool is_keys = sign == ALWAYS || is_json[sign];
    struct content_builder *builder = &command->builder;
    if (!begin(command, request, role, err) ||
        !(is_json[sign] ? read_keys(builder, text, sign == ALWAYS, err)
                        : read_plain(builder, text, err)) ||
        !builder_finish(builder, err))
        return false;
    if (!is_keys && sign == BY_BRACE)
        command_log_hint(command, text);
    return !is_keys || check_subject(command, text, err);
}

bool command_read_text(struct command *command, const struct request *request, struct error *err)
{
    return read_written(command, request, ROLE_PAGE, BY_LABEL, err);
}

bool command_read_show(struct command *command, const struct request *request, struct error *err)
{
    return read_written(command, request, ROLE_PAGE, ALWAYS, err);
}

bool command_read_page(struct command *command, const struct request *request, struct error *err)
{
    return read_written(command, request, ROLE_PAGE, BY_BRACE, err);
}

bool command_read_notify(struct command *command, const struct request *request, struct error *err)
{
    return read_written(command, request, ROLE_NOTIFICATION, BY_BRACE, err);
}

static bool is_file_name(const char *body, size_t size)
{
    enum { NAME_SIZE_MAX = 255 };
    if (!size || size > NAME_SIZE_MAX || picture_is_file(body, size))
        return false;
    AUTO_FREE char *name = xmemdup(body, size);
    return fnmatch("*.@(png|gif|jpg|jpeg|bmp|xbm|pbm|pgm|ppm|pnm)", name,
                   FNM_CASEFOLD | FNM_EXTMATCH) == 0 &&
           !strstr(name, "://");
}

bool command_read_bitmap(struct command *command, const struct request *request, struct error *err)
{
    if (!begin(command, request, ROLE_PAGE, err))
        return false;
    if (is_file_name(request->body, request->size))
        return FAIL(err, ERROR_INVALID,
                    "bitmap: this is a file's name; send the file itself, as with "
                    "curl --data-binary @FILE or mosquitto_pub -f FILE");
    if (!builder_set_image(&command->builder, request->body, request->size, err))
        return FAIL_IN(err, "bitmap: ");
    return builder_finish(&command->builder, err);
}

bool command_read_frame(struct command *command, const struct request *request, struct error *err)
{
    struct content_builder *builder = &command->builder;
    if (!begin(command, request, ROLE_PAGE, err))
        return false;
    struct bitmap *bitmap = frame_unpack(builder->surface, request->body, request->size, err);
    if (!bitmap)
        return FAIL_IN(err, "frame: ");
    buffer_clear(&builder->image);
    builder->content->picture = picture_new_still(bitmap);
    return builder_finish(builder, err);
}
