#include "api/mqtt/footprints.h"

#include <mosquitto.h>
#include <string.h>

#include "daemon/util/value.h"

enum { NAMES_MAX = 1024 }; /* in one list; beyond that, the oldest are forgotten */

static const char *const list_keys[NAME_KIND_COUNT] = {"panels", "chains", "indicators"};

static void footprint_free(struct footprint *footprint)
{
    if (!footprint)
        return;
    free(footprint->node);
    free(footprint->base);
    free(footprint->discovery_prefix);
    for (enum name_kind kind = 0; kind < NAME_KIND_COUNT; kind++)
        json_decref(footprint->names[kind]);
    free(footprint);
}
DEFINE_AUTO(struct footprint, footprint_free)

static struct footprint *footprint_new(const char *node, const char *base,
                                       const char *discovery_prefix)
{
    struct footprint *footprint = NEW(struct footprint);
    *footprint = (struct footprint){
        .node = xstrdup(node),
        .base = xstrdup(base),
        .discovery_prefix = discovery_prefix ? xstrdup(discovery_prefix) : NULL,
        .names = {json_array(), json_array(), json_array()},
        .due_us = NEVER,
    };
    return footprint;
}

static struct footprint *footprint_named_by(const struct config *config, bool has_discovery)
{
    AUTO_FREE char *base = xasprintf("%s/%s", config->mqtt.prefix, config->node);
    return footprint_new(config->node, base, has_discovery ? config->mqtt.discovery_prefix : NULL);
}

static bool have_same_prefixes(const struct footprint *a, const struct footprint *b)
{
    return text_equal(a->base, b->base) && text_equal(a->discovery_prefix, b->discovery_prefix);
}

static void add_names(json_t *names, const json_t *more)
{
    for (size_t i = 0; i < json_array_size(more); i++)
        json_add_once(names, json_string_value(json_array_get(more, i)));
    while (json_array_size(names) > NAMES_MAX)
        json_array_remove(names, 0);
}

static void remove_names(json_t *names, const json_t *others)
{
    for (size_t i = json_array_size(names); i--;)
        if (json_lists(others, json_string_value(json_array_get(names, i))))
            json_array_remove(names, i);
}

static void note_change(const struct footprints *footprints)
{
    if (footprints->changed)
        footprints->changed(footprints->context);
}

void footprints_forget(struct footprints *footprints, size_t index)
{
    footprint_free(footprints->former[index]);
    for (footprints->former_count--; index < footprints->former_count; index++)
        footprints->former[index] = footprints->former[index + 1];
    note_change(footprints);
}

void footprints_clear(struct footprints *footprints)
{
    footprint_free(TAKE(footprints->current));
    while (footprints->former_count)
        footprint_free(footprints->former[--footprints->former_count]);
}

/* Takes ownership of the footprint, and merges an earlier one with the same prefixes into it. */
static void add_former(struct footprints *footprints, struct footprint *footprint)
{
    for (size_t i = footprints->former_count; i--;) {
        const struct footprint *earlier = footprints->former[i];
        if (!have_same_prefixes(earlier, footprint))
            continue;
        for (enum name_kind kind = 0; kind < NAME_KIND_COUNT; kind++)
            add_names(footprint->names[kind], earlier->names[kind]);
        footprints_forget(footprints, i);
    }
    if (footprints->former_count == FORMER_FOOTPRINTS_MAX)
        footprints_forget(footprints, 0);
    footprints->former[footprints->former_count++] = footprint;
}

bool footprints_share_name(const struct footprints *footprints, const struct footprint *former)
{
    return text_equal(former->base, footprints->current->base);
}

/* Takes the names that are still in use out of the former footprints, and drops those left empty.
 */
static void prune(struct footprints *footprints)
{
    const struct footprint *current = footprints->current;
    for (size_t i = footprints->former_count; i--;) {
        struct footprint *former = footprints->former[i];
        if (!have_same_prefixes(former, current) &&
            !(former->is_wiped && footprints_share_name(footprints, former)))
            continue;
        size_t left = 0;
        for (enum name_kind kind = 0; kind < NAME_KIND_COUNT; kind++) {
            remove_names(former->names[kind], current->names[kind]);
            left += json_array_size(former->names[kind]);
        }
        if (!left)
            footprints_forget(footprints, i);
    }
}

static void list_names(struct footprint *footprint, const struct topology *topology)
{
    json_t *indicators = footprint->names[NAMES_OF_INDICATORS];
    for (size_t i = 0; i < topology->panel_count; i++) {
        const struct panel_config *panel = &topology->panels[i];
        json_array_append_new(footprint->names[NAMES_OF_PANELS], json_string(panel->name));
        for (int j = 0; j < panel->indicator_count && json_array_size(indicators) < NAMES_MAX; j++)
            json_array_append_new(indicators,
                                  json_sprintf("%s/%s", panel->name, panel->indicators[j]));
    }
    for (size_t i = 0; i < topology->chain_count; i++)
        json_array_append_new(footprint->names[NAMES_OF_CHAINS],
                              json_string(topology->chains[i].name));
}

void footprints_enter(struct footprints *footprints, const struct config *config)
{
    AUTO(footprint_free)
    struct footprint *next = footprint_named_by(config, config->mqtt.discovery);
    list_names(next, &config->topology);

    struct footprint *last = footprints->current;
    bool is_same = last && have_same_prefixes(last, next);
    for (enum name_kind kind = 0; kind < NAME_KIND_COUNT; kind++)
        is_same = is_same && json_equal(last->names[kind], next->names[kind]);
    if (is_same)
        return;
    next->is_contested = last && last->is_contested && text_equal(last->base, next->base);
    footprints->current = TAKE(next);
    if (last)
        add_former(footprints, last);
    prune(footprints);
    note_change(footprints);
}

void footprints_add_stray(struct footprints *footprints, const struct config *config,
                          enum name_kind kind, const char *name)
{
    struct footprint *stray = footprint_named_by(config, true);
    json_add_once(stray->names[kind], name);
    add_former(footprints, stray);
    note_change(footprints);
}

void footprints_mark_wiped(struct footprints *footprints, struct footprint *former)
{
    former->is_wiped = true;
    former->due_us = NEVER;
    prune(footprints);
    note_change(footprints);
}

json_t *footprints_departed(const struct footprints *footprints, enum name_kind kind)
{
    json_t *names = json_array();
    for (size_t i = 0; i < footprints->former_count; i++)
        if (have_same_prefixes(footprints->former[i], footprints->current))
            add_names(names, footprints->former[i]->names[kind]);
    return names;
}

/* The lists are copied, because the result is written on another thread. */
static json_t *footprint_to_json(const struct footprint *footprint)
{
    json_t *json = json_pack("{ss ss ss* sb sb}", "node", footprint->node, "base", footprint->base,
                             "discovery_prefix", footprint->discovery_prefix, "contested",
                             footprint->is_contested, "wiped", footprint->is_wiped);
    for (enum name_kind kind = 0; kind < NAME_KIND_COUNT; kind++)
        json_object_set_new(json, list_keys[kind], json_deep_copy(footprint->names[kind]));
    return json;
}

json_t *footprints_to_json(const struct footprints *footprints)
{
    if (!footprints->current)
        return NULL;
    json_t *former = json_array();
    for (size_t i = 0; i < footprints->former_count; i++)
        json_array_append_new(former, footprint_to_json(footprints->former[i]));
    return json_pack("{so so}", "current", footprint_to_json(footprints->current), "former",
                     former);
}

static bool are_names(const json_t *list, enum name_kind kind)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        AUTO_FREE char *name = xstrdup(json_string_value(json_array_get(list, i)) ?: "");
        char *slash = kind == NAMES_OF_INDICATORS ? strchr(name, '/') : NULL;
        if (slash)
            *slash = '\0';
        if (!value_name(name, &(struct error){0}) ||
            (slash && !value_name(slash + 1, &(struct error){0})))
            return false;
    }
    return json_is_array(list) && json_array_size(list) <= NAMES_MAX;
}

static bool is_topic(const char *text)
{
    return *text && mosquitto_pub_topic_check(text) == MOSQ_ERR_SUCCESS &&
           mosquitto_validate_utf8(text, (int)strlen(text)) == MOSQ_ERR_SUCCESS;
}

static struct footprint *footprint_from_json(json_t *json)
{
    const char *node, *base, *discovery_prefix = NULL;
    int is_contested, is_wiped;
    if (json_unpack(json, "{ss ss s?s sb sb}", "node", &node, "base", &base, "discovery_prefix",
                    &discovery_prefix, "contested", &is_contested, "wiped", &is_wiped) != 0 ||
        !is_topic(base) || (discovery_prefix && !is_topic(discovery_prefix)))
        return NULL;
    AUTO(footprint_free) struct footprint *footprint = footprint_new(node, base, discovery_prefix);
    for (enum name_kind kind = 0; kind < NAME_KIND_COUNT; kind++) {
        if (!are_names(json_object_get(json, list_keys[kind]), kind))
            return NULL;
        add_names(footprint->names[kind], json_object_get(json, list_keys[kind]));
    }
    footprint->is_contested = is_contested;
    footprint->is_wiped = is_wiped;
    return TAKE(footprint);
}

bool footprints_from_json(struct footprints *footprints, json_t *json, struct error *err)
{
    if (!json)
        return true;
    const json_t *list = json_object_get(json, "former");
    footprints->current = footprint_from_json(json_object_get(json, "current"));
    bool is_whole = footprints->current && json_array_size(list) <= FORMER_FOOTPRINTS_MAX;
    for (size_t i = 0; is_whole && i < json_array_size(list); i++) {
        struct footprint *former = footprint_from_json(json_array_get(list, i));
        footprints->former[footprints->former_count++] = former;
        is_whole = former;
    }
    if (!is_whole)
        footprints_clear(footprints);
    return is_whole || FAIL(err, ERROR_INVALID, "the record of our names on the broker is damaged");
}
