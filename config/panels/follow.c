/* Reads a page that follows a topic. Every way in which it can look is tried out here. */
#include "daemon/content/follow.h"

#include <ctype.h>
#include <mosquitto.h>
#include <string.h>

#include "config/panels/panel_keys.h"
#include "config/tree/keys.h"
#include "daemon/content/keys.h"

enum { TOPIC_SIZE_MAX = 512, TOPIC_LEVELS_MAX = 32 };

struct follow_builder {
    struct follow follow;
    int64_t stale_us;
    const struct node *map;
    const struct surface *surface;
    struct content_context *context;
};

/* The keys that can get the value, each with a value that suits it. */
static const struct target {
    const char *key, *sample;
} targets[] = {
    {"number", "1"}, {"text", "a"}, {"progress", "1"}, {"timer", "60"}, {"icon", "heart"},
};

static bool is_own_command(const struct content_context *context, const char *topic)
{
    const char *owners[] = {context->node, "groups"};
    for (size_t i = 0; i < COUNT_OF(owners); i++) {
        AUTO_FREE char *filter = xasprintf("%s/%s/+/set/#", context->mqtt->prefix, owners[i]);
        bool matches = false;
        if (mosquitto_topic_matches_sub(filter, topic, &matches) == MOSQ_ERR_SUCCESS && matches)
            return true;
    }
    return false;
}

static const char *find_topic_fault(const struct content_context *context, const char *topic)
{
    size_t levels = 1;
    for (const char *c = topic; *c; c++)
        levels += *c == '/';
    if (!context->mqtt->host)
        return "there is no broker to follow it on; add a section such as `mqtt: {host: NAME}`";
    if (strpbrk(topic, "+#"))
        return "a page follows one topic, so + and # do not fit; write the whole topic";
    if (strlen(topic) > TOPIC_SIZE_MAX || levels > TOPIC_LEVELS_MAX)
        return "it is too long; use at most 512 bytes and 32 levels";
    if (mosquitto_validate_utf8(topic, (int)strlen(topic)) != MOSQ_ERR_SUCCESS)
        return "MQTT allows no control character in a topic; remove it";
    if (strncmp(topic, "$share/", strlen("$share/")) == 0)
        return "a shared subscription would miss values; write the topic without $share/NAME/";
    if (is_own_command(context, topic))
        return "this daemon takes commands there; publish the value to a topic of its own";
    return NULL;
}

static bool read_topic(const struct node *value, void *field, struct error *err)
{
    struct follow_builder *builder = field;
    if (!node_expect_scalar(value, err))
        return false;
    const char *fault = find_topic_fault(builder->context, value->text);
    if (fault)
        return FAIL_NODE(value, err, "%s", fault);
    builder->follow.topic = xstrdup(value->text);
    return true;
}

static bool read_path(const struct node *value, void *field, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    *(char **)field = xstrdup(value->text);
    return payload_check_path(value->text, err) || BLAME(value, err);
}

static bool read_as(const struct node *value, void *field, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    struct suggestion suggestion = {.typed = value->text};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        if (strcasecmp(targets[i].key, value->text) == 0) {
            *(const char **)field = targets[i].key;
            return true;
        }
        suggestion_offer(&suggestion, targets[i].key);
    }
    error_set(err, ERROR_INVALID, "\"%.40s\" cannot take a value", value->text);
    suggestion_append(&suggestion, err);
    return BLAME(value, err);
}

static bool read_factor(const struct node *value, void *field, struct error *err)
{
    return node_expect_scalar(value, err) &&
           (value_number(value->text, (struct range){-1e15, 1e15}, field, err) ||
            FAIL_NODE(value, err, "\"%.40s\" does not fit; write a number such as 0.001 or -273.15",
                      value->text));
}

static bool read_stale(const struct node *value, void *field, struct error *err)
{
    return node_expect_scalar(value, err) &&
           (span_from_text(value->text, field, err) || BLAME(value, err));
}

static const struct key follow_keys[] = {
    {"topic", read_topic, .needed = "the one to follow, as in `topic: zigbee2mqtt/Garden`"},
    {"path", read_path, offsetof(struct follow_builder, follow.path)},
    {"as", read_as, offsetof(struct follow_builder, follow.as)},
    {"scale", read_factor, offsetof(struct follow_builder, follow.scale)},
    {"offset", read_factor, offsetof(struct follow_builder, follow.offset)},
    {"map", key_keep, offsetof(struct follow_builder, map)},
    {"stale", read_stale, offsetof(struct follow_builder, stale_us)},
    {NULL},
};

static char *lower_case(const char *text)
{
    char *copy = xstrdup(text);
    for (char *c = copy; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return copy;
}

/* The picture is decoded once, here, so that no message has to wait for that. */
static bool take_picture(const struct node *map, struct content_builder *trial,
                         struct page_template *out, struct error *err)
{
    static const char *const picture_keys[] = {"bitmap", "fit", "threshold", "dither"};
    if (!builder_decode(trial, err))
        return BLAME(map, err);
    out->picture = TAKE(trial->content->picture);
    for (size_t i = 0; out->picture && i < COUNT_OF(picture_keys); i++)
        json_object_del(out->keys, picture_keys[i]);
    return true;
}

/* Each key is first read alone, so that an error points to its line. */
static bool read_template(const struct node *map, const struct follow_builder *builder,
                          struct page_template *out, struct error *err)
{
    AUTO(builder_clear)
    struct content_builder trial = builder_begin(builder->surface, ROLE_CONFIG_PAGE);
    bool is_page = out == &builder->follow.page;
    out->keys = json_object();
    for (size_t i = 0; i < map->count; i++) {
        const struct node *value = map->items[i];
        AUTO_FREE char *name = lower_case(value->name);
        if (is_page && strcmp(name, "follow") == 0)
            continue;
        bool awaits_value = is_page && text_equal(name, builder->follow.as);
        if (!awaits_value && !content_node_read(&trial, name, value, err))
            return false;
        json_object_set_new(out->keys, name, json_from_node(value));
    }
    /* Where every value is shown, the scroll mode is meant for that and not for the picture. */
    if (!builder->map)
        trial.content->has_scroll = false;
    if (!take_picture(map, &trial, out, err))
        return false;
    if (out->picture && !is_page)
        builder->context->content_size += content_size(&(struct content){.picture = out->picture});
    else if (!is_page && builder->follow.page.picture && !node_find(map, "bitmap"))
        out->picture = picture_share(builder->follow.page.picture);
    return true;
}

static bool try_out(const struct follow_builder *builder, const struct follow_entry *entry,
                    const char *value, struct error *err)
{
    AUTO(builder_clear)
    struct content_builder trial = builder_begin(builder->surface, ROLE_CONFIG_PAGE);
    bool hides = entry && !entry->overlay.keys && !entry->replacement;
    return follow_build(&builder->follow, entry, value, &trial, err) &&
           (hides || !content_is_empty(trial.content) ||
            FAIL(err, ERROR_INVALID, "this shows nothing; add a text, or write null to hide it"));
}

static bool read_entry(const struct node *value, struct follow_builder *builder, struct error *err)
{
    struct follow_entry *entry = &builder->follow.map[builder->follow.map_count++];
    entry->value = xstrdup(value->name);
    if (value->kind == NODE_LIST)
        return FAIL_NODE(value, err,
                         "a list does not fit here; write content keys, a text or null");
    if (value->kind == NODE_SCALAR)
        entry->replacement = xstrdup(value->text);
    if (value->kind == NODE_MAP && !read_template(value, builder, &entry->overlay, err))
        return false;
    return try_out(builder, entry, entry->value, err) || BLAME(value, err);
}

static bool read_map(const struct node *map, struct follow_builder *builder, struct error *err)
{
    if (!node_expect_map(map, err))
        return false;
    if (map->count > FOLLOW_MAP_MAX)
        return FAIL_AT(map->items[FOLLOW_MAP_MAX]->key_place, err,
                       "a map has at most %d values; remove some", FOLLOW_MAP_MAX);
    builder->follow.map = NEW_ARRAY(struct follow_entry, map->count);
    for (size_t i = 0; i < map->count; i++)
        if (!read_entry(map->items[i], builder, err))
            return false;
    return true;
}

static const char *sample_for(const struct follow *follow)
{
    const json_t *timer = json_object_get(follow->page.keys, "timer");
    if (text_equal(follow->as, "timer") &&
        (json_object_get(timer, "until") || json_object_get(timer, "since")))
        return "12:00";
    const struct target *target = targets;
    while (follow->as && strcmp(target->key, follow->as) != 0)
        target++;
    return target->sample;
}

/* The sample is tried unscaled, as the scale is meant for the topic's values, not for ours. */
static bool check_sample(const struct node *page, const struct follow_builder *builder,
                         struct error *err)
{
    struct follow_entry sample = {.replacement = (char *)sample_for(&builder->follow)};
    if (try_out(builder, &sample, "", err))
        return true;
    if (!builder->follow.as && strstr(err->text, "same place"))
        error_append(err, ", or add `as: text` to follow");
    return BLAME(page, err);
}

static bool read_follow(const struct node *page, struct follow_builder *builder, struct error *err)
{
    const struct node *section = node_find(page, "follow");
    if (++builder->context->follow_count > FOLLOWS_MAX)
        return FAIL_AT(section->key_place, err, "more than %d pages follow a topic; remove some",
                       FOLLOWS_MAX);
    if (!(section->kind == NODE_SCALAR ? read_topic(section, builder, err)
                                       : keys_read(section, follow_keys, builder, err)) ||
        !read_template(page, builder, &builder->follow.page, err))
        return false;
    /* One stray word must not turn the page into a text, as that would end its history. */
    const struct node *history = node_find(page, "history");
    if (!builder->follow.as && history && history->kind != NODE_EMPTY)
        builder->follow.as = "number";
    return check_sample(page, builder, err) &&
           (!builder->map || read_map(builder->map, builder, err));
}

bool followed_page_read(const struct node *value, const struct surface *surface,
                        struct page_config *page, struct content_context *context,
                        struct error *err)
{
    struct follow_builder builder = {{.scale = 1}, .surface = surface, .context = context};
    bool sound = read_follow(value, &builder, err);
    page->follow = xmemdup(&builder.follow, sizeof builder.follow);
    if (!sound)
        return false;
    AUTO(builder_clear) struct content_builder dashes = builder_begin(surface, ROLE_CONFIG_PAGE);
    if (!follow_build(page->follow, NULL, NULL, &dashes, err))
        return BLAME(value, err);
    page->content = TAKE(dashes.content);
    page->options = dashes.options;
    page->stale_us = builder.stale_us;
    page->hides_dashes = page->follow->map_count;
    return true;
}
