/* `lines`: each line of standard input becomes the panel's text. */

#include "api/client/connection.h"
#include "api/client/payload.h"
#include "daemon/util/charset.h"

/* More than the daemon takes, so a line that is cut here is still refused as too long. */
enum { LINE_SIZE_MAX = 20 * 1024, HTTP_TOO_LARGE = 413 };

/* Returns the next line without its end, or NULL after the last. A NUL becomes `?`. */
static char *read_line(void)
{
    char line[LINE_SIZE_MAX + 1];
    size_t size = 0;
    int byte;
    while ((byte = getchar()) != EOF && byte != '\n')
        if (size < LINE_SIZE_MAX)
            line[size++] = byte ?: '?';
    if (byte == EOF && !size)
        return NULL;
    if (size && line[size - 1] == '\r')
        size--;
    line[size] = '\0';
    return charset_scrub(line);
}

static bool show_line(struct connection *connection, const struct invocation *invocation,
                      const json_t *content, struct failure *failure)
{
    AUTO_FREE char *path = xasprintf("panels/%s/text", invocation->panel);
    AUTO(json_decref)
    json_t *state = connection_post(connection, (struct exchange){path}, content, failure);
    if (state && invocation->options[OPTION_JSON])
        output_json(stdout, state);
    return state && output_flush(failure);
}

/* A pipeline that runs for days must outlast one overlong line, and a restart of the daemon. */
static bool may_pass(const struct failure *failure)
{
    return failure->exit_status == EXIT_UNREACHABLE || failure->http_status == HTTP_TOO_LARGE;
}

bool lines_run(struct connection *connection, const struct invocation *invocation,
               struct failure *failure)
{
    AUTO(json_decref) json_t *content = payload_keys(invocation, failure);
    if (!content)
        return false;
    /* Input may be hours in coming, so a wrong address, token or panel is reported before any. */
    AUTO(json_decref) json_t *state = connection_get_panel(connection, invocation->panel, failure);
    if (!state)
        return false;

    unsigned long count = 0, lost = 0;
    for (char *line; (line = read_line());) {
        json_object_set_new(content, "text", json_string(line));
        free(line);
        count++;
        if (show_line(connection, invocation, content, failure))
            continue;
        error_prepend(&failure->why, "line %lu: ", count);
        if (!may_pass(failure))
            return false;
        failure_report(failure, invocation->options[OPTION_JSON]);
        lost++;
    }
    if (ferror(stdin))
        return GIVE_UP(failure, EXIT_NO_INPUT, "standard input cannot be read (%m)");
    return !lost ||
           GIVE_UP(failure, failure->exit_status, "lines not shown: %lu of %lu", lost, count);
}
