/*
 * `watch`: follows the event stream, and fetches the panel's picture whenever that has changed. The
 * daemon draws digits into that picture too, so the client need know nothing of segments.
 */
#include <string.h>

#include "api/client/connection.h"
#include "api/client/screen.h"

enum { EVENT_SIZE_MAX = 32 * 1024 * 1024, SIDE_MAX_PX = 65535 };

struct watch {
    struct connection *connection;
    const char *panel;
    bool as_json;
    struct buffer unread; /* the start of an event whose end has not come yet */
    json_t *state;        /* the panel's latest */
    bool is_stale;
    uint64_t drawn; /* a digest of the picture and the caption */
    struct screen screen;
};

/* Reads what frame.pbm gives, which is always of the binary kind. Returns NULL for anything else.
 */
static struct bitmap *read_pbm(const struct buffer *file)
{
    if (!file->size || strncmp(file->bytes, "P4", 2) != 0)
        return NULL;
    char *end;
    long width = strtol(file->bytes + 2, &end, 10), height = strtol(end, &end, 10);
    if (width < 1 || width > SIDE_MAX_PX || height < 1 || height > SIDE_MAX_PX)
        return NULL;
    size_t row_size = (width + 7) / 8;
    if (file->size != end + 1 - file->bytes + row_size * height)
        return NULL;

    const uint8_t *rows = (const uint8_t *)end + 1;
    struct bitmap *pixels = bitmap_new(width, height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            bitmap_set(pixels, x, y, rows[y * row_size + x / 8] >> (7 - x % 8) & 1);
    return pixels;
}

static char *caption_of(const json_t *state)
{
    const json_t *effective = json_object_get(state, "effective");
    struct buffer caption = {0};
    buffer_printf(&caption, "%s: power %s, brightness %g%s", field_text(state, "name"),
                  field_text(state, "power"), field_number(effective, "brightness"),
                  field_number(effective, "blink") ? ", blinking" : "");
    if (text_equal(field_text(state, "showing"), "page"))
        buffer_printf(&caption, ", page %s", field_text(state, "page"));
    AUTO_FREE char *indicators = field_indicators(state);
    if (indicators)
        buffer_printf(&caption, "; %s", indicators);
    return buffer_take(&caption);
}

/* With --json nothing is drawn, but the request still finds out if the panel has gone. */
static bool redraw(struct watch *watch, struct failure *failure)
{
    AUTO_FREE char *path = xasprintf("panels/%s/frame.pbm", watch->panel);
    AUTO(buffer_clear) struct buffer file = {0};
    if (!connection_get_bytes(watch->connection, path, &file, failure))
        return false;
    AUTO(bitmap_free) struct bitmap *pixels = read_pbm(&file);
    if (!pixels)
        return connection_blame_answer(watch->connection, failure);

    AUTO_FREE char *caption = screen_is_terminal() ? caption_of(watch->state) : NULL;
    uint64_t digest = digest_add_text(digest_add(DIGEST_START, file.bytes, file.size), caption);
    if (digest != watch->drawn && !watch->as_json)
        screen_draw(&watch->screen, pixels, caption);
    watch->drawn = digest;
    return true;
}

/* Returns a copy of the rest of the event's line that starts so, or of "". */
static char *event_field(const char *event, const char *start)
{
    for (const char *line = event; *line; line += strspn(line, "\n")) {
        size_t size = strcspn(line, "\n");
        if (strncmp(line, start, strlen(start)) == 0)
            return xmemdup(line + strlen(start), size - strlen(start));
        line += size;
    }
    return xstrdup("");
}

static void take_event(struct watch *watch, const char *event)
{
    AUTO_FREE char *type = event_field(event, "event: ");
    AUTO_FREE char *text = event_field(event, "data: ");
    AUTO(json_decref) json_t *data = json_loads(text, 0, NULL);
    bool is_state = strcmp(type, "state") == 0;
    /* A reload sends the status, and may have removed the panel. */
    watch->is_stale |= strcmp(type, "status") == 0;
    if (strcmp(field_text(data, is_state ? "name" : "panel"), watch->panel) != 0)
        return;

    if (is_state) {
        json_decref(watch->state);
        watch->state = json_incref(data);
    }
    if (watch->as_json) {
        AUTO(json_decref)
        json_t *line = json_pack("{so sO}", "event", json_from_text(type), "data", data);
        output_json(stdout, line);
    } else {
        watch->is_stale = true;
    }
}

/* All the events that have come are taken first, so a slow terminal skips to the newest picture. */
static bool on_stream(void *context, const char *bytes, size_t size, struct failure *failure)
{
    struct watch *watch = context;
    if (watch->unread.size > EVENT_SIZE_MAX || memchr(bytes, '\0', size))
        return connection_blame_answer(watch->connection, failure);
    buffer_append(&watch->unread, bytes, size);
    AUTO_FREE char *events = buffer_take(&watch->unread);
    char *event = events;
    for (char *end; (end = strstr(event, "\n\n")); event = end + 2) {
        *end = '\0';
        take_event(watch, event);
    }
    buffer_append(&watch->unread, event, strlen(event));

    if (watch->is_stale && !redraw(watch, failure))
        return false;
    watch->is_stale = false;
    return output_flush(failure);
}

bool watch_run(struct connection *connection, const struct invocation *invocation,
               struct failure *failure)
{
    struct watch watch = {
        .connection = connection,
        .panel = invocation->panel,
        .as_json = invocation->options[OPTION_JSON] != NULL,
        .state = connection_get_panel(connection, invocation->panel, failure),
    };
    if (!watch.state)
        return false;
    /* A terminal gets each picture in one write, and so does not flicker. */
    static char output[64 * 1024];
    setvbuf(stdout, output, _IOFBF, sizeof output);
    connection_stream(connection, on_stream, &watch, failure);
    buffer_clear(&watch.unread);
    json_decref(watch.state);
    return false;
}
