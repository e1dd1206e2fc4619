#include <string.h>

#include "api/http/clients.h"
#include "api/http/routes.h"
#include "api/view/view.h"

#define MEDIA_TYPE "text/event-stream"
#define SEND_INTERVAL_US (20 * US_PER_MS)
#define HEARTBEAT_US (10 * US_PER_S)
enum { BLOCK_SIZE = 4096, BACKLOG_SIZE_MAX = 64 * 1024 };
enum { STALE_STATE = 1, STALE_FRAME = 2 };

struct stream {
    struct streams *streams;
    struct transaction *transaction;
    uint8_t *stale; /* for each panel */
    bool stale_status;
    size_t next_panel; /* the next panel to send in this round; 0 between rounds */
    bool may_send, ended;
    struct buffer receipts; /* events, which unlike changes must not be skipped */
    struct buffer out;
    size_t sent;
    TAILQ_ENTRY(stream) link;
};

struct streams {
    struct api *api;
    size_t limit;
    struct observer observer;
    struct timer *send_timer, *heartbeat_timer;
    TAILQ_HEAD(, stream) list; /* oldest first */
};

static void write_event(struct buffer *out, const char *name, json_t *data)
{
    AUTO_FREE char *text = view_dump(data);
    buffer_printf(out, "event: %s\ndata: %s\n\n", name, text);
}

/* Writes about one block at a time, so a stalled client's memory does not grow with the panels. */
static void write_changes(struct stream *stream)
{
    struct api *api = stream->streams->api;
    if (stream->stale_status)
        write_event(&stream->out, "status", view_status(api));
    stream->stale_status = false;

    size_t count = display_panel_count(api->display), i = stream->next_panel;
    for (size_t end = stream->out.size + BLOCK_SIZE; i < count && stream->out.size < end; i++) {
        struct panel *panel = display_panel(api->display, i);
        if (stream->stale[i] & STALE_STATE)
            write_event(&stream->out, "state", view_panel(panel));
        if (stream->stale[i] & STALE_FRAME)
            write_event(&stream->out, "frame", view_frame(api, panel));
        stream->stale[i] = 0;
    }
    stream->next_panel = i < count ? i : 0;
    if (stream->receipts.size)
        buffer_append(&stream->out, stream->receipts.bytes, stream->receipts.size);
    buffer_clear(&stream->receipts);
}

static ssize_t on_read(void *context, UNUSED uint64_t position, char *bytes, size_t room)
{
    struct stream *stream = context;
    if (stream->ended)
        return MHD_CONTENT_READER_END_OF_STREAM;
    if (stream->sent == stream->out.size) {
        buffer_clear(&stream->out);
        stream->sent = 0;
        if (stream->next_panel)
            write_changes(stream);
        if (!stream->out.size && stream->may_send) {
            stream->may_send = false;
            write_changes(stream);
        }
    }

    size_t size = MIN(room, stream->out.size - stream->sent);
    if (size)
        memcpy(bytes, stream->out.bytes + stream->sent, size);
    else
        transaction_hold(stream->transaction);
    stream->sent += size;
    return size;
}

static void end_stream(void *context)
{
    struct stream *stream = context;
    stream->ended = true;
    transaction_resume(stream->transaction);
}

static void cut_stream(struct stream *stream)
{
    client_cut(stream->transaction->client);
    end_stream(stream);
}

static void free_stream(void *context)
{
    struct stream *stream = context;
    TAILQ_REMOVE(&stream->streams->list, stream, link);
    buffer_clear(&stream->out);
    buffer_clear(&stream->receipts);
    free(stream->stale);
    free(stream);
}

static void on_send_time(void *context)
{
    struct streams *streams = context;
    struct stream *stream;
    TAILQ_FOREACH (stream, &streams->list, link) {
        stream->may_send = true;
        transaction_resume(stream->transaction);
    }
}

static void mark_panel(struct streams *streams, const struct panel *panel, uint8_t what)
{
    struct stream *stream;
    TAILQ_FOREACH (stream, &streams->list, link) {
        stream->stale[panel_index(panel)] |= what;
        timer_request(streams->send_timer, SEND_INTERVAL_US);
    }
}

static void mark_everything(struct stream *stream, const struct display *display)
{
    size_t count = display_panel_count(display);
    stream->stale = xreallocarray(stream->stale, count, sizeof *stream->stale);
    memset(stream->stale, STALE_STATE | STALE_FRAME, count);
    stream->next_panel = 0;
}

static void on_state_changed(void *context, const struct panel *panel)
{
    mark_panel(context, panel, STALE_STATE);
}

static void on_area_changed(void *context, const struct panel *panel)
{
    mark_panel(context, panel, STALE_FRAME);
}

/* A client that falls too far behind is disconnected, so it knows that it has missed events. */
static void on_event(void *context, const struct panel *panel, const struct event *event)
{
    struct streams *streams = context;
    struct stream *stream;
    TAILQ_FOREACH (stream, &streams->list, link) {
        if (stream->receipts.size > BACKLOG_SIZE_MAX)
            cut_stream(stream);
        else
            write_event(&stream->receipts, view_event_type(event), view_event(panel, event));
        timer_request(streams->send_timer,
                      stream->receipts.size > BLOCK_SIZE ? 0 : SEND_INTERVAL_US);
    }
}

/* The status is also the heartbeat, which tells clients and proxies that the stream is alive. */
static void mark_status(void *context)
{
    struct streams *streams = context;
    struct stream *stream;
    TAILQ_FOREACH (stream, &streams->list, link) {
        stream->stale_status = true;
        timer_request(streams->send_timer, SEND_INTERVAL_US);
        timer_request_by(streams->heartbeat_timer, monotonic_us() + HEARTBEAT_US);
    }
}

/* The status comes first, so a client learns of the reload before it hears of any new panel. */
static void on_replaced(void *context, UNUSED const struct display *old, struct display *display)
{
    struct streams *streams = context;
    struct stream *stream;
    TAILQ_FOREACH (stream, &streams->list, link)
        mark_everything(stream, display);
    mark_status(streams);
}

struct streams *streams_new(struct api *api, size_t limit)
{
    struct streams *streams = NEW(struct streams);
    streams->api = api;
    streams->limit = limit;
    streams->send_timer = timer_new(api->loop, on_send_time, streams);
    streams->heartbeat_timer = timer_new(api->loop, mark_status, streams);
    streams->observer = (struct observer){.state_changed = on_state_changed,
                                          .area_changed = on_area_changed,
                                          .event = on_event,
                                          .health_changed = mark_status,
                                          .replaced = on_replaced,
                                          .context = streams};
    TAILQ_INIT(&streams->list);
    display_observe(api->display, &streams->observer);
    return streams;
}

void streams_free(struct streams *streams)
{
    display_forget(&streams->observer);
    timer_free(streams->send_timer);
    timer_free(streams->heartbeat_timer);
    free(streams);
}

/* The oldest stream is the likeliest to be forgotten; if it is not, its client connects again. */
static void make_room(struct streams *streams)
{
    size_t count = 0;
    struct stream *stream, *oldest = NULL;
    TAILQ_FOREACH (stream, &streams->list, link)
        if (!stream->ended && count++ == 0)
            oldest = stream;
    if (oldest && count >= streams->limit)
        cut_stream(oldest);
}

void streams_open(struct streams *streams, struct transaction *transaction)
{
    /* libmicrohttpd 0.9.75 would follow the head with the last chunk of a body. */
    if (strcmp(transaction->method, "HEAD") == 0) {
        transaction_send_buffer(transaction, MEDIA_TYPE, &(struct buffer){0});
        return;
    }
    make_room(streams);
    struct stream *stream = NEW(struct stream);
    *stream = (struct stream){streams, transaction, .stale_status = true, .may_send = true};
    mark_everything(stream, streams->api->display);
    TAILQ_INSERT_TAIL(&streams->list, stream, link);
    timer_request_by(streams->heartbeat_timer, monotonic_us() + HEARTBEAT_US);
    client_keep(transaction->client, end_stream, stream);
    transaction->on_end = free_stream;
    transaction->owner = stream;

    struct MHD_Response *response =
        MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_SIZE, on_read, stream, NULL);
    MHD_add_response_header(response, "X-Accel-Buffering", "no"); /* for nginx */
    transaction_send(transaction, MHD_HTTP_OK, MEDIA_TYPE, response);
}

void streams_end_all(struct streams *streams)
{
    struct stream *stream;
    TAILQ_FOREACH (stream, &streams->list, link)
        end_stream(stream);
}
