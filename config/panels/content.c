/* Reads what a panel shows by itself: its default content, and its pages. */

#include "config/panels/panel_keys.h"
#include "config/tree/keys.h"
#include "daemon/content/follow.h"
#include "daemon/content/keys.h"

enum { MIB = 1024 * 1024, PAGES_MIB_MAX = 16 };

json_t *json_from_node(const struct node *node) /* NOLINT(misc-no-recursion): 16 levels */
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

bool content_node_read(struct content_builder *builder, const char *name, const struct node *value,
                       struct error *err)
{
    AUTO(json_decref) json_t *json = json_from_node(value);
    if (content_key_read(builder, name, json, err))
        return true;
    place_blame(value->key_place, err);
    return false;
}

static bool content_read(const struct node *value, struct content_builder *builder,
                         struct error *err)
{
    if (value->kind != NODE_MAP && !content_node_read(builder, "text", value, err))
        return false;
    for (size_t i = 0; value->kind == NODE_MAP && i < value->count; i++)
        if (!content_node_read(builder, value->items[i]->name, value->items[i], err))
            return false;
    if (!builder_finish(builder, err) || !builder_decode(builder, err))
        return BLAME(value, err);
    return !content_is_empty(builder->content) ||
           FAIL_NODE(value, err,
                     "this shows nothing; write a text, or keys such as `{clock: true}`");
}

static bool read_default(const struct node *value, const struct surface *surface,
                         struct panel_config *panel, struct error *err)
{
    AUTO(builder_clear) struct content_builder builder = builder_begin(surface, ROLE_DEFAULT);
    if (!content_read(value, &builder, err))
        return false;
    panel->content = TAKE(builder.content);
    return true;
}

static bool read_fixed_page(const struct node *value, const struct surface *surface,
                            struct page_config *page, struct error *err)
{
    AUTO(builder_clear) struct content_builder builder = builder_begin(surface, ROLE_CONFIG_PAGE);
    if (!content_read(value, &builder, err))
        return false;
    if (builder.options.takes_focus)
        return FAIL_NODE(node_find(value, "focus"), err,
                         "this page never changes, so it has no moment to take the focus; add "
                         "follow, or remove the key");
    page->content = TAKE(builder.content);
    page->options = builder.options;
    return true;
}

static bool read_pages(const struct node *pages, const struct surface *surface,
                       struct panel_config *panel, struct content_context *context,
                       struct error *err)
{
    if (pages->kind == NODE_LIST)
        return FAIL_NODE(pages, err,
                         "a list does not fit here; give each page a name, as in "
                         "`time: {clock: true}`, with no dashes");
    if (!keys_check_names(pages, PAGES_MAX, err))
        return false;
    panel->pages = NEW_ARRAY(struct page_config, pages->count);
    for (size_t i = 0; i < pages->count; i++) {
        const struct node *value = pages->items[i];
        struct page_config *page = &panel->pages[panel->page_count++];
        page->name = xstrdup(value->name);
        bool follows = value->kind == NODE_MAP && node_find(value, "follow");
        if (follows ? !followed_page_read(value, surface, page, context, err)
                    : !read_fixed_page(value, surface, page, err))
            return false;
        context->content_size += content_size(page->content);
        if (context->content_size > PAGES_MIB_MAX * MIB)
            return FAIL_NODE(value, err,
                             "the config's pages need more than %d MiB; remove some pages or "
                             "animations",
                             PAGES_MIB_MAX);
    }
    return true;
}

bool panel_contents_read(const struct node *content, const struct node *pages,
                         struct panel_config *panel, struct content_context *context,
                         struct error *err)
{
    AUTO(bitmap_free) struct bitmap *leds = bitmap_new(panel->width, 1);
    for (int digit = 0; digit < leds->width; digit++)
        leds->cells[digit] = panel->fourteen ? CELL_SEGMENTS | CELL_MORE_SEGMENTS : CELL_SEGMENTS;
    struct surface surface = {panel->digits, panel->width, panel->height, leds->cells,
                              *context->assets};
    return (!content || read_default(content, &surface, panel, err)) &&
           (!pages || read_pages(pages, &surface, panel, context, err));
}

void panel_contents_clear(struct panel_config *panel)
{
    content_free(panel->content);
    for (size_t i = 0; i < panel->page_count; i++) {
        free(panel->pages[i].name);
        content_free(panel->pages[i].content);
        follow_free(panel->pages[i].follow);
    }
    free(panel->pages);
}
