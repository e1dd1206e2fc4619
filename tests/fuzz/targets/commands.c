/*
 * A script, with one of these on each line:
 *
 *     PANEL COMMAND[?KEY=VALUE&...] PAYLOAD    in which ~ is a line end
 *     publish TOPIC PAYLOAD                    on a topic that a page follows
 *     wait MILLISECONDS
 *     date SECONDS                             sets the wall clock
 *
 * @PANEL sends to its canvas. The keys `charset` and `json` stand for HTTP's Content-Type.
 */
#include "api/view/view.h"
#include "chipdrv/base/clock.h"
#include "tests/fuzz/restart.h"

enum { LINES_MAX = 80, WAIT_MAX_MS = 600 * 1000 };

static void read_query(char *query, struct request *request)
{
    while (query) {
        char *value = strsep(&query, "&");
        const char *key = strsep(&value, "=");
        if (strcmp(key, "charset") == 0)
            request->charset = value;
        else if (strcmp(key, "json") == 0)
            request->labelled_json = true;
        else
            json_object_set_new(request->parameters, key, json_string(value ? value : ""));
    }
}

static char *describe(const struct rig *rig, const struct panel *panel)
{
    AUTO_FREE char *state = rig_describe(rig, panel);
    AUTO_FREE char *saved = restart_save(rig);
    return xasprintf("%s\n%s", state, saved);
}

static void send_request(struct rig *rig, struct panel *panel, const struct request *request)
{
    display_refresh(rig->display, rig->now_us);
    AUTO_FREE char *before = describe(rig, panel);
    struct error err = {0};
    AUTO(command_free) struct command *command = command_read(panel, request, &err);
    bool applied = false;
    if (command && builder_decode(&command->builder, &err)) {
        applied = command_apply(command, rig->now_us, &err);
        display_commit(rig->display, panel, rig->now_us);
    }
    AUTO(json_decref) json_t *reply = applied ? view_result(command) : view_problem(&err);
    REQUIRE(json_is_string(json_object_get(reply, applied ? "text" : "detail")));
    if (applied)
        return;
    REQUIRE(*err.text);
    AUTO_FREE char *after = describe(rig, panel);
    require_same("a refused command changes nothing", before, after);
}

/* `rest` is what follows the panel's name, up to `end`, where it has a NUL. */
static void run_command(struct rig *rig, const char *name, char *rest, const char *end)
{
    struct panel *panel = display_find(rig->display, name + (*name == '@'));
    if (!panel)
        return;
    char *query = strsep(&rest, " ");
    size_t size = rest ? end - rest : 0;
    AUTO_FREE char *body = xmemdup(rest ? rest : "", size);
    for (size_t i = 0; i < size; i++)
        body[i] = body[i] == '~' ? '\n' : body[i];

    AUTO(json_decref) json_t *parameters = json_object();
    struct request request = {strsep(&query, "?"), body, size, .parameters = parameters,
                              .group = *name == '@' ? RIG_CANVAS_GROUP : NULL};
    read_query(query, &request);
    send_request(rig, panel, &request);
}

static void run_message(struct rig *rig, char *rest, const char *end)
{
    const char *topic = strsep(&rest, " ");
    rig_publish(rig, topic, rest ? rest : "", rest ? end - rest : 0);
}

static void run_line(struct rig *rig, const uint8_t *bytes, size_t size)
{
    AUTO_FREE char *line = xmemdup(bytes, size);
    char *rest = line;
    const char *word = strsep(&rest, " ");
    if (!rest)
        return;
    uint32_t number = strtoull(rest, NULL, 10);
    if (strcmp(word, "wait") == 0)
        rig_wait(rig, number % WAIT_MAX_MS * US_PER_MS);
    else if (strcmp(word, "date") == 0)
        rig_set_wall_clock(rig, number * US_PER_S);
    else if (strcmp(word, "publish") == 0)
        run_message(rig, rest, line + size);
    else
        run_command(rig, word, rest, line + size);
    REQUIRE(rig->wake_us > rig->now_us);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    AUTO(rig_free) struct rig *rig = rig_new(rig_config(), 1000 * US_PER_S);
    for (size_t at = 0, lines = 0; at < size && lines < LINES_MAX; lines++) {
        const uint8_t *end = memchr(bytes + at, '\n', size - at);
        size_t length = end ? (size_t)(end - bytes) - at : size - at;
        run_line(rig, bytes + at, length);
        at += length + 1;
    }
    for (size_t i = 0; i < display_panel_count(rig->display); i++)
        free(rig_describe(rig, display_panel(rig->display, i)));
    restart_check(rig);
    return 0;
}
