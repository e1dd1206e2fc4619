#include "api/http/multipart.h"

#include <string.h>

#include "daemon/util/charset.h"
#include "daemon/util/form.h"

enum { PARTS_MAX = 64, WINDOW_SIZE = 32 * 1024 };

struct part {
    char *name, *type; /* "" where it has none */
    bool is_file;
    struct buffer bytes;
};

struct parts {
    struct part list[PARTS_MAX];
    size_t count;
    bool are_too_many;
};

static void parts_clear(struct parts *parts)
{
    for (size_t i = 0; i < parts->count; i++) {
        free(parts->list[i].name);
        free(parts->list[i].type);
        buffer_clear(&parts->list[i].bytes);
    }
}
#define parts_clear_auto parts_clear

/* Called for each piece of a part. The first may be empty, so an offset of 0 can come twice. */
static enum MHD_Result on_piece(void *context, UNUSED enum MHD_ValueKind kind, const char *key,
                                const char *file_name, const char *type,
                                UNUSED const char *encoding, const char *bytes, uint64_t offset,
                                size_t size)
{
    /* A browser sends this for a file input that was left alone. */
    if (file_name && !*file_name && !size)
        return MHD_YES;
    struct parts *parts = context;
    const char *name = key ?: "";
    struct part *part = parts->count ? &parts->list[parts->count - 1] : NULL;
    if (!part || offset != part->bytes.size || strcmp(part->name, name) != 0) {
        parts->are_too_many = parts->count == PARTS_MAX;
        if (parts->are_too_many)
            return MHD_NO;
        part = &parts->list[parts->count++];
        /* libmicrohttpd finds no name that lacks quotes, as .NET writes it for a file. */
        *part = (struct part){xstrdup(name), xstrdup(type ?: ""), file_name || !key};
    }
    buffer_append(&part->bytes, bytes, size);
    return MHD_YES;
}

static bool split(const struct transaction *transaction, struct parts *parts, struct error *err)
{
    const struct buffer *body = &transaction->body;
    struct MHD_PostProcessor *processor =
        MHD_create_post_processor(transaction->connection, WINDOW_SIZE, on_piece, parts);
    bool sound = processor && MHD_post_process(processor, body->bytes, body->size) == MHD_YES;
    sound = processor && MHD_destroy_post_processor(processor) == MHD_YES && sound;
    if (parts->are_too_many)
        return FAIL(err, ERROR_TOO_LARGE, "the form has too many parts; send at most %d",
                    PARTS_MAX);
    return (sound && parts->count) ||
           FAIL(err, ERROR_INVALID,
                "the multipart form is empty, cut short or lacks its boundary; let the client set "
                "Content-Type, or send the payload itself, as with curl --data-binary @FILE");
}

static bool take_part(struct part *part, const char *command, struct multipart *form,
                      struct error *err)
{
    if (!part->is_file && strcmp(part->name, "file") != 0 && strcasecmp(part->name, command) != 0) {
        AUTO_FREE char *charset = charset_stated(part->type);
        return form_add_field(form->fields, part->name, part->bytes.bytes, part->bytes.size,
                              charset, err);
    }
    /* A webhook's files are attachments, which a panel cannot show. */
    if (part->is_file && command_type_of_webhook(command))
        return true;
    if (form->file_type)
        return FAIL(err, ERROR_INVALID, "the form has more than one file or payload; send one");
    form->file_type = TAKE(part->type);
    buffer_append(&form->file, part->bytes.bytes, part->bytes.size);
    return true;
}

bool multipart_read(const struct transaction *transaction, const char *command,
                    struct multipart *form, struct error *err)
{
    AUTO(parts_clear) struct parts parts = {0};
    form->fields = json_object();
    if (!split(transaction, &parts, err))
        return false;
    for (size_t i = 0; i < parts.count; i++)
        if (!take_part(&parts.list[i], command, form, err))
            return false;
    return true;
}

void multipart_clear(struct multipart *form)
{
    json_decref(form->fields);
    buffer_clear(&form->file);
    free(form->file_type);
}
