#include "api/client/payload.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "daemon/util/charset.h"

enum { FILE_SIZE_MAX = 1024 * 1024 };

bool payload_read_file(const char *path, const char *label, struct buffer *bytes,
                       struct failure *failure)
{
    bool is_stdin = strcmp(path, "-") == 0;
    label = strcmp(label, "-") == 0 ? "standard input" : label;
    AUTO_CLOSE int fd = is_stdin ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NOCTTY);
    char chunk[4096];
    for (ssize_t size = 0; fd >= 0 && size >= 0;) {
        buffer_append(bytes, chunk, size);
        if (bytes->size > FILE_SIZE_MAX)
            return GIVE_UP(failure, EXIT_NO_INPUT, "%.200s is larger than 1 MiB", label);
        size = TEMP_FAILURE_RETRY(read(fd, chunk, sizeof chunk));
        if (size == 0)
            return true;
    }
    return GIVE_UP(failure, EXIT_NO_INPUT, "%.200s cannot be read (%s)", label, strerror(errno));
}

static json_t *as_data_url(const struct buffer *file)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    AUTO(buffer_clear) struct buffer url = {0};
    buffer_printf(&url, "data:;base64,");
    for (size_t bit = 0; bit < file->size * 8; bit += 6) {
        /* The NUL after the buffer's last byte fills the last digit. */
        const uint8_t *bytes = (const uint8_t *)file->bytes + bit / 8;
        buffer_append(&url, &digits[(bytes[0] << 8 | bytes[1]) >> (10 - bit % 8) & 63], 1);
    }
    return json_string(url.bytes);
}

static bool embed_bitmap(json_t *keys, struct failure *failure)
{
    const char *path = json_string_value(json_object_get(keys, "bitmap"));
    AUTO(buffer_clear) struct buffer file = {0};
    if (!path)
        return true;
    if (!payload_read_file(path, path, &file, failure))
        return false;
    json_object_set_new(keys, "bitmap", as_data_url(&file));
    return true;
}

/* A bare switch such as --clock says nothing that --clock.zone does not, so it gives way. */
static bool set_inner(json_t *keys, const char *name, json_t *value, struct failure *failure)
{
    const char *dot = strchr(name, '.');
    AUTO_FREE char *outer = xmemdup(name, dot - name);
    json_t *object = json_object_get(keys, outer);
    if (json_is_string(object) && strcmp(json_string_value(object), "true") != 0)
        return GIVE_UP(failure, EXIT_USAGE,
                       "--%s cannot go with --%s; use only the options that begin with --%s.",
                       outer, name, outer);
    if (!json_is_object(object))
        json_object_set_new(keys, outer, object = json_object());
    json_object_set(object, dot + 1, value);
    return true;
}

json_t *payload_keys(const struct invocation *invocation, struct failure *failure)
{
    AUTO(json_decref) json_t *keys = json_copy(invocation->keys);
    const char *name;
    json_t *value;
    json_object_foreach (invocation->keys, name, value) {
        if (!strchr(name, '.'))
            continue;
        json_object_del(keys, name);
        if (!set_inner(keys, name, value, failure))
            return NULL;
    }
    return embed_bitmap(keys, failure) ? TAKE(keys) : NULL;
}

/* As with the daemon's own text command, a file's last line end is not part of the text. */
static char *read_text(const char *path, struct failure *failure)
{
    AUTO(buffer_clear) struct buffer file = {0};
    if (!payload_read_file(path, path, &file, failure))
        return NULL;
    char *text = charset_decode(file.bytes, file.size, NULL, NULL, &failure->why);
    if (!text) {
        error_prepend(&failure->why, "--file: ");
        failure->exit_status = EXIT_NO_INPUT;
    } else if (*text && text[strlen(text) - 1] == '\n') {
        text[strlen(text) - 1] = '\0';
    }
    return text;
}

static bool add_words(json_t *keys, const struct subcommand *subcommand, const char *words,
                      struct failure *failure)
{
    AUTO(json_decref) json_t *text = json_string(words);
    if (!text)
        return GIVE_UP(failure, EXIT_USAGE, "the text is not UTF-8; convert it with iconv");
    if (subcommand->payload == PAYLOAD_KEY)
        return json_object_set(keys, subcommand->word_key, text) == 0;

    if (!json_begins(words))
        return GIVE_UP(failure, EXIT_USAGE,
                       "\"%.40s\" is not a JSON object; give a text as --text TEXT, and the value "
                       "of a switch after =, as in --clock=%%H:%%M",
                       words);
    AUTO(json_decref) json_t *object = json_parse(words, &failure->why);
    if (!object)
        return GIVE_UP_AS(failure, EXIT_USAGE);
    return json_object_update_missing(keys, object) == 0;
}

json_t *payload_object(const struct invocation *invocation, struct failure *failure)
{
    AUTO(json_decref) json_t *keys = payload_keys(invocation, failure);
    const char *path = invocation->options[OPTION_FILE];
    if (!keys || (!path && !invocation->words))
        return TAKE(keys);
    AUTO_FREE char *words = path ? read_text(path, failure) : xstrdup(invocation->words);
    return words && add_words(keys, invocation->subcommand, words, failure) ? TAKE(keys) : NULL;
}
