#include "api/client/output.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "daemon/util/buffer.h"
#include "daemon/util/log.h"

void failure_set(struct failure *failure, enum exit_status status, const char *format, ...)
{
    *failure = (struct failure){.exit_status = status};
    va_list args;
    va_start(args, format);
    vsnprintf(failure->why.text, sizeof failure->why.text, format, args);
    va_end(args);
}

void failure_report(const struct failure *failure, bool as_json)
{
    if (!as_json) {
        output_line(stderr, "ledmatrixctl: %s", failure->why.text);
        return;
    }
    AUTO(json_decref)
    json_t *json =
        json_pack("{so so}", "status",
                  failure->http_status ? json_integer(failure->http_status) : json_null(), "detail",
                  json_from_text(failure->why.text));
    output_json(stderr, json);
}

void output_line(FILE *stream, const char *format, ...)
{
    AUTO_FREE char *line = NULL;
    va_list args;
    va_start(args, format);
    int length = vasprintf(&line, format, args);
    va_end(args);
    if (length < 0)
        abort();

    log_disarm(line);
    fprintf(stream, "%s\n", line);
}

void output_json(FILE *stream, const json_t *json)
{
    enum { DELETE = 0x7F }; /* the one control character that jansson leaves as it is */
    AUTO_FREE char *text = json_dumps(json, JSON_COMPACT | JSON_ENCODE_ANY | JSON_ENSURE_ASCII |
                                                JSON_REAL_PRECISION(15));
    for (const char *c = text; c && *c; c++) {
        if (*c == DELETE)
            fputs("\\u007F", stream);
        else
            fputc(*c, stream);
    }
    fputc('\n', stream);
}

bool output_flush(struct failure *failure)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           GIVE_UP(failure, EXIT_NO_OUTPUT, "cannot write to standard output (%s)",
                   strerror(errno));
}

const char *field_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key)) ?: "";
}

char *field_indicators(const json_t *state)
{
    struct buffer list = {0};
    const char *name;
    json_t *value;
    json_object_foreach (json_object_get(state, "indicators"), name, value)
        buffer_printf(&list, "%s%s %s", list.size ? ", " : "", name,
                      json_string_value(value) ?: "");
    return list.bytes;
}

double field_number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}
