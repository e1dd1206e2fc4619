/* Hands the messages of followed topics to their pages, in time that commands can spare. */
#include "api/mqtt/topics.h"
#include "daemon/content/follow.h"
#include "daemon/util/log.h"

/* The loop works on these messages for one turn, and then rests three times as long. */
#define TURN_US (1 * US_PER_MS)
enum { REST_PER_WORK = 3, FAULTS_LOGGED = 20, PAUSE_S = 10 };

struct following {
    struct api *api;
    struct link *link;
    struct link_watcher watcher;
    struct timer *timer;
    int64_t rest_until_us;
    json_t *pages;  /* a hash table from each topic to a list of [panel index, page index] */
    json_t *paused; /* its keys are the topics that are unsubscribed for flooding */
    struct timer *resume_timer;
    struct limited_log *log;
};

/* Most topics send some messages without the wanted key, so only a page with no value is logged. */
static void offer(struct following *following, struct panel *panel, size_t index,
                  struct payload *payload)
{
    struct api *api = following->api;
    const struct config_page *page = panel_config_page(panel, index);
    bool was_sound = !page->reading.fault;
    int64_t now_us = monotonic_us();
    enum follow_outcome outcome = follow_receive(panel, index, payload, now_us);
    if (outcome == FOLLOW_TAKEN)
        display_commit(api->display, panel, now_us);
    if (outcome != FOLLOW_REFUSED)
        return;
    api->followed.unused++;
    if (was_sound && !page->reading.is_shown)
        limited_log_line(following->log, LOG_WARNING, "panel %s, page %s: %.200s: %s",
                         panel_name(panel), page->config->name, page->config->follow->topic,
                         page->reading.fault);
}

/* In the broker and on the network, commands wait behind whatever else we have subscribed to. */
static void pause_topic(struct following *following, const char *topic, struct payload *payload)
{
    payload->is_read = true;
    error_set(&payload->fault, ERROR_TOO_LARGE,
              "the topic sends over 1 MiB a second, which would hold up commands, so it is left "
              "alone for up to %d s; follow a topic with less in it",
              PAUSE_S);
    limited_log_line(following->log, LOG_WARNING, "%.200s: %s", topic, payload->fault.text);
    json_object_set_new(following->paused, topic, json_true());
    following_subscribe(following);
    timer_request_by(following->resume_timer, monotonic_us() + PAUSE_S * US_PER_S);
}

static void resume_topics(void *context)
{
    struct following *following = context;
    json_object_clear(following->paused);
    following_subscribe(following);
}

static void deliver(struct following *following, const struct message *message)
{
    AUTO(payload_clear)
    struct payload payload = {message->payload, message->size, message->oversized,
                              message->arrival == ARRIVAL_REPLAYED};
    if (message->floods)
        pause_topic(following, message->topic, &payload);
    const json_t *pages = json_object_get(following->pages, message->topic);
    following->api->followed.read++;
    for (size_t i = 0; i < json_array_size(pages); i++) {
        const json_t *place = json_array_get(pages, i);
        struct panel *panel =
            display_panel(following->api->display, json_integer_value(json_array_get(place, 0)));
        offer(following, panel, json_integer_value(json_array_get(place, 1)), &payload);
    }
}

static void take_turn(void *context)
{
    struct following *following = context;
    int64_t start_us = monotonic_us(), now_us = start_us;
    bool is_done = false;
    while (start_us >= following->rest_until_us && !is_done && now_us - start_us < TURN_US) {
        AUTO(message_free) struct message *message = link_next_followed(following->link);
        if (message)
            deliver(following, message);
        is_done = !message;
        now_us = monotonic_us();
    }
    if (now_us > start_us)
        following->rest_until_us = now_us + REST_PER_WORK * (now_us - start_us);
    following->api->followed.dropped += link_take_dropped_count(following->link);
    if (!is_done)
        timer_set(following->timer, following->rest_until_us);
}

/* A page that has no value yet needs the retained one, though others may have had it long ago. */
static void add_page(struct following *following, struct panel *panel, size_t index, json_t *topics)
{
    const struct config_page *page = panel_config_page(panel, index);
    const char *topic = page->config->follow->topic;
    if (!json_object_get(following->pages, topic))
        json_object_set_new(following->pages, topic, json_array());
    json_array_append_new(json_object_get(following->pages, topic),
                          json_pack("[ii]", (int)panel_index(panel), (int)index));
    if (!json_is_true(json_object_get(topics, topic)) && !json_object_get(following->paused, topic))
        json_object_set_new(topics, topic, json_boolean(!page->reading.value));
}

void following_subscribe(struct following *following)
{
    struct display *display = following->api->display;
    AUTO(json_decref) json_t *topics = json_object();
    json_object_clear(following->pages);
    for (size_t i = 0; i < display_panel_count(display); i++) {
        struct panel *panel = display_panel(display, i);
        for (size_t index = 0; index < panel_config(panel)->page_count; index++)
            if (panel_config(panel)->pages[index].follow)
                add_page(following, panel, index, topics);
    }
    link_follow(following->link, topics);
}

struct following *following_new(struct api *api, struct link *link)
{
    struct following *following = NEW(struct following);
    *following = (struct following){
        .api = api,
        .link = link,
        .watcher = {.followed = take_turn, .context = following},
        .timer = timer_new(api->loop, take_turn, following),
        .pages = json_object(),
        .paused = json_object(),
        .resume_timer = timer_new(api->loop, resume_topics, following),
        .log = limited_log_new(api->loop, "faults of followed topics", FAULTS_LOGGED),
    };
    link_watch(link, &following->watcher);
    return following;
}

void following_free(struct following *following)
{
    timer_free(following->timer);
    limited_log_free(following->log);
    timer_free(following->resume_timer);
    json_decref(following->paused);
    json_decref(following->pages);
    free(following);
}
