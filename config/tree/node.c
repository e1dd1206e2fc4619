#include "config/tree/node.h"

#include <string.h>

#include "daemon/util/value.h"

/* A longer path is cut at its start, so that the advice still fits in the error. */
enum { FILE_NAME_SHOWN_MAX = 200 };

const char *place_quote(struct place place, const char *text)
{
    return place.secret ? "..." : text;
}

void place_blame(struct place place, struct error *err)
{
    size_t length = strlen(place.file);
    size_t cut = length - MIN(length, FILE_NAME_SHOWN_MAX);
    error_prepend(err, "%s%s:%zu:%zu: ", cut ? "..." : "", place.file + cut, place.line,
                  place.column);
}

void node_blame(const struct node *node, struct error *err)
{
    error_prepend(err, "%.64s: ", node->name);
    place_blame(node->kind == NODE_EMPTY ? node->key_place : node->place, err);
}

const struct node *node_find(const struct node *map, const char *key)
{
    for (size_t i = 0; i < map->count; i++)
        if (strcasecmp(map->items[i]->name, key) == 0)
            return map->items[i];
    return NULL;
}

size_t node_length(const struct node *node)
{
    return node->kind == NODE_LIST ? node->count : 1;
}

const struct node *node_item(const struct node *node, size_t index)
{
    return node->kind == NODE_LIST ? node->items[index] : node;
}

bool node_expect_scalar(const struct node *node, struct error *err)
{
    if (node->kind == NODE_LIST)
        return FAIL_NODE(node, err, "a list does not fit here; write a single value");
    if (node->kind == NODE_MAP)
        return FAIL_NODE(node, err, "keys do not fit here; write a single value");
    return (node->kind == NODE_SCALAR && *node->text) ||
           FAIL_NODE(node, err, "the value is missing; write one, or remove the key");
}

bool node_expect_map(const struct node *node, struct error *err)
{
    if (node->kind == NODE_LIST)
        return FAIL_NODE(node, err,
                         "a list does not fit here; write `key: value` lines, "
                         "with no dashes or square brackets");
    if (node->kind == NODE_SCALAR)
        return FAIL_NODE(node, err,
                         "a single value does not fit here; write `key: value` lines, "
                         "with a space after each colon");
    return true;
}

bool node_expect_items(const struct node *node, struct error *err)
{
    return node_length(node) || FAIL_NODE(node, err, "the list is empty; write at least one value");
}

bool node_integer(const struct node *node, int min, int max, int *number, struct error *err)
{
    if (!node_expect_scalar(node, err))
        return false;
    double read;
    if (!value_number(node->text, (struct range){min, max}, &read, err) || read != (int)read)
        return FAIL_NODE(node, err, "\"%.40s\" does not fit; write a whole number from %d to %d",
                         place_quote(node->place, node->text), min, max);
    *number = (int)read;
    return true;
}

bool is_decimal(const char *text)
{
    return *text && !text[strspn(text, "0123456789")];
}
