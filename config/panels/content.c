#include <string.h>

#include "config/panels/panel_keys.h"
#include "daemon/content/keys.h"

/* Every scalar becomes a JSON string. The content keys parse numbers and switches from strings. */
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

static bool read_key(struct content_builder *builder, const char *name, const struct node *value,
                     struct error *err)
{
    AUTO(json_decref) json_t *json = json_from_node(value);
    if (content_key_read(builder, name, json, err))
        return true;
    place_blame(value->key_place, err);
    return false;
}

bool panel_content_read(const struct node *value, struct panel_config *panel,
                        const struct assets *assets, struct error *err)
{
    AUTO(bitmap_free) struct bitmap *leds = bitmap_new(panel->width, 1);
    for (int digit = 0; digit < leds->width; digit++)
        leds->cells[digit] = CELL_SEGMENTS;
    struct surface surface = {panel->digits, panel->width, panel->height, leds->cells, *assets};
    AUTO(builder_clear) struct content_builder builder = builder_begin(&surface, ROLE_DEFAULT);

    if (value->kind != NODE_MAP && !read_key(&builder, "text", value, err))
        return false;
    for (size_t i = 0; value->kind == NODE_MAP && i < value->count; i++)
        if (!read_key(&builder, value->items[i]->name, value->items[i], err))
            return false;
    if (!builder_finish(&builder, err) || !builder_decode(&builder, err))
        return BLAME(value, err);
    if (content_is_empty(builder.content))
        return FAIL_NODE(value, err,
                         "this shows nothing; write a text, or keys such as "
                         "`{clock: true}`");
    panel->content = TAKE(builder.content);
    return true;
}
