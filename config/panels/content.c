#include "config/panels/content.h"

#include <string.h>

#include "api/keys/keys.h"

/* Every scalar becomes a string, which the keys read as what it means. */
static json_t *json_from_node(const struct node *node) /* NOLINT(misc-no-recursion): 16 levels */
{
    if (node->kind == NODE_EMPTY || node->kind == NODE_SCALAR)
        return node->kind == NODE_EMPTY ? json_null() : json_string(node->text);
    json_t *json = node->kind == NODE_LIST ? json_array() : json_object();
    for (size_t i = 0; i < node->count; i++) {
        if (node->kind == NODE_LIST)
            json_array_append_new(json, json_from_node(node->items[i]));
        else
            json_object_set_new(json, node->items[i]->name, json_from_node(node->items[i]));
    }
    return json;
}

static bool read_key(struct draft *draft, const char *name, const struct node *value,
                     struct error *err)
{
    AUTO(json_decref) json_t *json = json_from_node(value);
    if (content_key_read(draft, name, json, err))
        return true;
    place_blame(value->key_place, err);
    return false;
}

bool panel_content_read(const struct node *value, struct panel_config *panel,
                        const struct artwork *artwork, struct error *err)
{
    AUTO(bitmap_free) struct bitmap *leds = bitmap_new(panel->width, 1);
    for (int digit = 0; digit < leds->width; digit++)
        leds->cells[digit] = CELL_SEGMENTS;
    struct stage stage = {{panel->digits, panel->width, panel->height, leds->cells}, *artwork};
    AUTO(draft_clear) struct draft draft = draft_begin(&stage, ROLE_DEFAULT);

    if (value->kind != NODE_MAP && !read_key(&draft, "text", value, err))
        return false;
    for (size_t i = 0; value->kind == NODE_MAP && i < value->count; i++)
        if (!read_key(&draft, value->items[i]->name, value->items[i], err))
            return false;
    if (!draft_finish(&draft, err) || !draft_decode(&draft, err))
        return BLAME(value, err);
    if (content_is_empty(draft.content))
        return FAIL_NODE(value, err,
                         "this shows nothing; write a text, or keys such as "
                         "`{clock: true}`");
    panel->content = TAKE(draft.content);
    return true;
}
