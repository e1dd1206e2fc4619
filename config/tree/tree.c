#include <assert.h>
#include <string.h>
#include <yaml.h>

#include "config/tree/node.h"

/* Far above what a config needs; they bound the time and memory that any text can take. */
enum { DEPTH_MAX = 16, VALUES_MAX = 100000, KEYS_MAX = 1024, ANCHORS_MAX = 1024 };

#define MERGE_KEY "<<"
#define STANDARD_TAGS "tag:yaml.org,2002:"

/* A node, and what it owns. An alias owns nothing: it shares its anchor's text and items. */
struct cell {
    struct node node;
    char *text, *anchor;
    const struct node **items;
    size_t values; /* how many values it contains, with aliases expanded */
    struct cell *older;
};

struct tree {
    struct cell *newest;
    const struct node *root;
};

/* A list or map whose end is yet to come. */
struct level {
    struct cell *cell;
    const struct node *key; /* the key that is waiting for its value */
    size_t values_before;
};

struct builder {
    struct tree *tree;
    const char *file;
    struct level levels[DEPTH_MAX];
    size_t depth;
    const struct cell *anchors[ANCHORS_MAX];
    size_t anchor_count;
    size_t values;
    size_t secret_line; /* the last line on which a password or token began */
};

static struct cell *cell_new(struct builder *builder, struct node node, struct place place)
{
    struct cell *cell = NEW(struct cell);
    *cell = (struct cell){.node = node, .values = 1, .older = builder->tree->newest};
    builder->tree->newest = cell;

    const struct level *around = builder->depth ? &builder->levels[builder->depth - 1] : NULL;
    cell->node.place = cell->node.key_place = place;
    cell->node.name = around ? around->cell->node.name : "config";
    if (around && around->key) {
        cell->node.name = around->key->text;
        cell->node.key_place = around->key->place;
    }
    return cell;
}

static const struct node *map_get(const struct node *map, const char *key)
{
    for (size_t i = 0; i < map->count; i++)
        if (strcmp(map->items[i]->name, key) == 0)
            return map->items[i];
    return NULL;
}

static bool cell_append(struct cell *cell, const struct node *item, struct error *err)
{
    struct node *node = &cell->node;
    if (node->kind == NODE_MAP && node->count == KEYS_MAX)
        return FAIL_AT(item->key_place, err, "more than %d keys stand together; remove some",
                       KEYS_MAX);
    bool full = (node->count & (node->count - 1)) == 0; /* the capacity doubles */
    if (full)
        node->items = cell->items = xreallocarray(cell->items, 2 * node->count, sizeof item);
    cell->items[node->count++] = item;
    return true;
}

static bool check_key(const struct node *map, const struct node *key, struct error *err)
{
    if (key->kind == NODE_LIST || key->kind == NODE_MAP)
        return FAIL_AT(key->place, err, "a key must be a single word; remove the brackets");
    const struct node *first = map_get(map, key->text);
    return !first || FAIL_AT(key->place, err,
                             "the key \"%.64s\" is already on line %zu; remove or rename one",
                             place_quote(key->place, key->text), first->key_place.line);
}

/* Adds a finished node to the list or map that contains it. */
static bool attach(struct builder *builder, const struct cell *cell, struct error *err)
{
    const struct node *node = &cell->node;
    if (builder->values > VALUES_MAX)
        return FAIL_AT(node->place, err,
                       "the config passes %d values, with its aliases written out; remove some",
                       VALUES_MAX);
    if (cell->anchor) {
        if (builder->anchor_count == ANCHORS_MAX)
            return FAIL_AT(node->place, err, "there are more than %d anchors; remove some",
                           ANCHORS_MAX);
        builder->anchors[builder->anchor_count++] = cell;
    }
    if (!builder->depth) {
        builder->tree->root = node;
        return true;
    }

    struct level *around = &builder->levels[builder->depth - 1];
    if (around->cell->node.kind == NODE_MAP && !around->key) {
        around->key = node;
        return check_key(&around->cell->node, node, err);
    }
    around->key = NULL;
    return cell_append(around->cell, node, err);
}

/* Replaces `<<: *anchor` with those keys of the anchor that the map does not have itself. */
static bool merge(struct cell *map, struct error *err)
{
    const struct node *sources = map_get(&map->node, MERGE_KEY);
    if (!sources)
        return true;
    size_t kept = 0;
    for (size_t i = 0; i < map->node.count; i++)
        if (map->items[i] != sources)
            map->items[kept++] = map->items[i];
    map->node.count = kept;

    for (size_t i = 0; i < node_length(sources); i++) {
        const struct node *source = node_item(sources, i);
        if (source->kind != NODE_MAP)
            return FAIL_NODE(source, err, "only keys can be merged; write `<<: *ANCHOR`");
        for (size_t j = 0; j < source->count; j++)
            if (!map_get(&map->node, source->items[j]->name) &&
                !cell_append(map, source->items[j], err))
                return false;
    }
    return true;
}

/* Starts a node that is written out in the text, which is any node but an alias. */
static struct cell *begin(struct builder *builder, enum node_kind kind, struct place place,
                          const yaml_char_t *anchor, const yaml_char_t *tag, struct error *err)
{
    if (tag && strncmp((const char *)tag, STANDARD_TAGS, strlen(STANDARD_TAGS)) != 0) {
        (void)FAIL_AT(place, err,
                      "tags (words that start with !) are not read; "
                      "write the value itself, in quotes if it starts with !");
        return NULL;
    }
    struct cell *cell = cell_new(builder, (struct node){.kind = kind, .text = ""}, place);
    cell->anchor = xstrdup((const char *)anchor);
    builder->values++;
    return cell;
}

static bool add_scalar(struct builder *builder, const yaml_event_t *event, struct place place,
                       struct error *err)
{
    const char *text = (const char *)event->data.scalar.value;
    if (strlen(text) < event->data.scalar.length)
        return FAIL_AT(place, err, "a NUL character is not text; remove it");
    bool empty = event->data.scalar.plain_implicit &&
                 (!*text || strcmp(text, "~") == 0 || strcasecmp(text, "null") == 0);
    struct cell *cell = begin(builder, empty ? NODE_EMPTY : NODE_SCALAR, place,
                              event->data.scalar.anchor, event->data.scalar.tag, err);
    if (!cell)
        return false;
    cell->node.text = cell->text = xstrdup(text);
    return attach(builder, cell, err);
}

/* An anchor is defined only once its value has ended, so no value can contain itself. */
static bool add_alias(struct builder *builder, const char *anchor, struct place place,
                      struct error *err)
{
    for (size_t i = builder->anchor_count; i-- > 0;) {
        const struct cell *target = builder->anchors[i];
        if (strcmp(target->anchor, anchor) == 0) {
            builder->values += target->values;
            return attach(builder, cell_new(builder, target->node, place), err);
        }
    }
    if (place.secret)
        return FAIL_AT(place, err, "a * starts an alias; put the value in quotes");
    return FAIL_AT(place, err, "*%.64s has no anchor; put &%.64s before a value that ends above",
                   anchor, anchor);
}

static bool open_level(struct builder *builder, struct cell *cell, struct error *err)
{
    if (!cell)
        return false;
    if (builder->depth == DEPTH_MAX)
        return FAIL_AT(cell->node.place, err,
                       "this is nested more than %d deep; remove some brackets or indentation",
                       DEPTH_MAX);
    builder->levels[builder->depth++] = (struct level){cell, NULL, builder->values};
    return true;
}

static bool close_level(struct builder *builder, struct error *err)
{
    assert(builder->depth > 0);
    const struct level *level = &builder->levels[--builder->depth];
    level->cell->values += builder->values - level->values_before;
    if (level->cell->node.kind == NODE_MAP && !merge(level->cell, err))
        return false;
    return attach(builder, level->cell, err);
}

/*
 * A missing quote, space or colon can turn parts of a password into keys, or join it to the value
 * above. So everything from the word "password" or "token" to the end of its line is secret.
 */
static bool may_be_secret(struct builder *builder, const yaml_event_t *event, size_t line)
{
    static const char *const secret_keys[] = {"password", "password_file", "password_credential",
                                              "passwd",   "token",         "token_file"};
    const struct node *key = builder->depth ? builder->levels[builder->depth - 1].key : NULL;
    const char *text = event->type == YAML_SCALAR_EVENT ? (char *)event->data.scalar.value : "";
    for (size_t i = 0; i < COUNT_OF(secret_keys); i++) {
        if (key && strcasecmp(key->text, secret_keys[i]) == 0)
            builder->secret_line = line;
        const char *word = strcasestr(text, secret_keys[i]);
        if (word && strpbrk(word, " :="))
            return true;
    }
    return builder->secret_line == line;
}

static bool add_event(struct builder *builder, const yaml_event_t *event, struct error *err)
{
    struct place place = {builder->file, event->start_mark.line + 1, event->start_mark.column + 1};
    place.secret = may_be_secret(builder, event, place.line);
    switch (event->type) {
    case YAML_DOCUMENT_START_EVENT:
        return !builder->tree->root ||
               FAIL_AT(place, err, "a second document starts here; remove the --- line");
    case YAML_SCALAR_EVENT:
        return add_scalar(builder, event, place, err);
    case YAML_ALIAS_EVENT:
        return add_alias(builder, (const char *)event->data.alias.anchor, place, err);
    case YAML_SEQUENCE_START_EVENT:
        return open_level(builder,
                          begin(builder, NODE_LIST, place, event->data.sequence_start.anchor,
                                event->data.sequence_start.tag, err),
                          err);
    case YAML_MAPPING_START_EVENT:
        return open_level(builder,
                          begin(builder, NODE_MAP, place, event->data.mapping_start.anchor,
                                event->data.mapping_start.tag, err),
                          err);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return close_level(builder, err);
    default:
        return true;
    }
}

#define yaml_parser_delete_auto yaml_parser_delete
#define yaml_event_delete_auto yaml_event_delete

static bool build(struct builder *builder, const char *text, struct error *err)
{
    AUTO(yaml_parser_delete) yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        abort(); /* out of memory */
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    for (;;) {
        AUTO(yaml_event_delete) yaml_event_t event = {0};
        if (!yaml_parser_parse(&parser, &event)) {
            syntax_explain(&parser, text, builder->file, err);
            return false;
        }
        if (event.type == YAML_STREAM_END_EVENT)
            return true;
        if (!add_event(builder, &event, err))
            return false;
    }
}

struct tree *tree_parse(const char *text, const char *file, struct error *err)
{
    AUTO(tree_free) struct tree *tree = NEW(struct tree);
    struct builder builder = {.tree = tree, .file = file};
    if (!syntax_check_spaces(text, file, err) || !build(&builder, text, err))
        return NULL;
    if (!tree->root) {
        struct node empty = {.kind = NODE_EMPTY, .text = ""};
        tree->root = &cell_new(&builder, empty, (struct place){file, 1, 1})->node;
    }
    return TAKE(tree);
}

void tree_free(struct tree *tree)
{
    while (tree && tree->newest) {
        AUTO_FREE struct cell *cell = tree->newest;
        tree->newest = cell->older;
        free(cell->text);
        free(cell->anchor);
        free(cell->items);
    }
    free(tree);
}

const struct node *tree_root(const struct tree *tree)
{
    return tree->root;
}
