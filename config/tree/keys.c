#include "config/tree/keys.h"

#include <string.h>

#include "daemon/util/value.h"

static bool check_known(const struct node *value, const struct key *keys, struct error *err)
{
    struct suggestion suggestion = {.typed = value->name};
    for (const struct key *key = keys; key->name; key++) {
        if (strcasecmp(key->name, value->name) == 0)
            return true;
        suggestion_offer(&suggestion, key->name);
    }

    /* What follows a colon is a value, and may be a secret. */
    size_t length = strcspn(value->name, ":");
    if (value->key_place.secret && value->kind == NODE_EMPTY)
        return FAIL_AT(value->key_place, err,
                       "this is not `key: value`; add a space after the colon, "
                       "or put the password in quotes");
    if (value->name[length] && !value->key_place.secret)
        return FAIL_AT(value->key_place, err, "\"%.*s:\" runs into its value; add a space",
                       (int)MIN(length, 64), value->name);
    error_set(err, ERROR_INVALID, "the key \"%.64s\" is not known here",
              place_quote(value->key_place, value->name));
    suggestion_append(&suggestion, err);
    if (value->kind == NODE_EMPTY && strpbrk(value->name, "0123456789"))
        error_append(err, " (if it is a further value, put the values in [brackets])");
    place_blame(value->key_place, err);
    return false;
}

static bool read_key(const struct node *map, const struct key *key, void *section,
                     struct error *err)
{
    const struct node *value = node_find(map, key->name);
    const char *misfit = key->misfit ? key->misfit(section) : NULL;
    if (!value)
        return misfit || !key->needed ||
               FAIL_AT(map->key_place, err, "\"%.64s\" has no %s; add %s", map->name, key->name,
                       key->needed);
    if (misfit)
        return FAIL_AT(value->key_place, err, "the key \"%s\" does not belong here: %s", key->name,
                       misfit);
    return key->read(value, (char *)section + key->offset, err);
}

bool keys_read(const struct node *map, const struct key *keys, void *section, struct error *err)
{
    if (!node_expect_map(map, err))
        return false;
    for (size_t i = 0; i < map->count; i++) {
        const struct node *value = map->items[i];
        const struct node *first = node_find(map, value->name);
        if (!check_known(value, keys, err))
            return false;
        if (first != value)
            return FAIL_AT(value->key_place, err,
                           "the key \"%s\" is already on line %zu, as \"%s\"; remove one",
                           value->name, first->key_place.line, first->name);
    }
    for (const struct key *key = keys; key->name; key++)
        if (!read_key(map, key, section, err))
            return false;
    return true;
}

bool key_read_switch(const struct node *value, void *field, struct error *err)
{
    return node_expect_scalar(value, err) &&
           (value_switch(value->text, field, err) ||
            FAIL_NODE(value, err, "\"%.40s\" does not fit; write true or false",
                      place_quote(value->place, value->text)));
}

bool key_keep(const struct node *value, void *field, UNUSED struct error *err)
{
    *(const struct node **)field = value;
    return true;
}

bool keys_check_names(const struct node *map, size_t max, struct error *err)
{
    if (!node_expect_map(map, err))
        return false;
    if (map->count > max)
        return FAIL_AT(map->items[max]->key_place, err, "there are more than %zu %s; remove some",
                       max, map->name);
    for (size_t i = 0; i < map->count; i++) {
        if (!value_name(map->items[i]->name, err)) {
            place_blame(map->items[i]->key_place, err);
            return false;
        }
    }
    return true;
}
