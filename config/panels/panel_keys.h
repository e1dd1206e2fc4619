/* The readers of the keys of one panel. */
#pragma once

#include "config/settings.h"
#include "config/tree/node.h"
#include "daemon/bitmap.h"
#include "daemon/content/builder.h"
#include "daemon/panel/config_page.h"
#include "daemon/topology.h"

/* As in struct placement: the picture is mirrored, then turned clockwise. */
struct turn {
    int rotate;
    bool mirror;
};

/* A key reader (see struct key) for `rotate`, whose field is an int. */
bool turn_read_rotate(const struct node *value, void *field, struct error *err);
bool turn_check(const struct node *section, bool digits, struct turn turn, struct error *err);

/* Places the modules that the key `modules` lists. */
bool modules_read(const struct node *value, const struct topology *topology,
                  struct panel_config *panel, struct error *err);
/* Gives the panel the indicators of its modules, once those are final. The error has no place. */
bool modules_list_indicators(const struct topology *topology, struct panel_config *panel,
                             struct error *err);

/* Returns a module of the panel that shows the same part of the same board as `placement`, or NULL.
 */
const struct placement *geometry_find_mate(const struct topology *topology,
                                           const struct panel_config *panel,
                                           const struct placement *placement);
/*
 * Adds a module at the right end of the row whose top is the placement's y, and grows the panel. If
 * another module of the same board is already placed, the new one gets the same position.
 */
void geometry_append(const struct topology *topology, struct panel_config *panel,
                     struct placement placement);
/* Turns the picture on the panel as a whole. */
void geometry_turn(const struct topology *topology, struct panel_config *panel, struct turn turn);
/* Shrinks the panel to the region, and drops the modules that lie wholly outside it. */
void geometry_crop(const struct topology *topology, struct panel_config *panel, struct rect region);

/*
 * Key readers (see struct key) for the groups that a panel joins, and the canvas that it shares
 * with one of them. Their field is a struct panel_config. canvas_read() needs the panel's size.
 */
bool groups_read(const struct node *value, void *field, struct error *err);
bool canvas_read(const struct node *value, void *field, struct error *err);
void groups_clear(struct panel_config *panel);

/* What reading the panels' content needs from the rest of the config, and what it has used up. */
struct content_context {
    const struct assets *assets;
    const struct mqtt_settings *mqtt;
    const char *node;
    size_t follow_count, content_size;
};

/* Returns the node as JSON. Every scalar becomes a string, which the content keys can parse. */
json_t *json_from_node(const struct node *node);
/* Reads one content key, and blames its line if that fails. */
bool content_node_read(struct content_builder *builder, const char *name, const struct node *value,
                       struct error *err);

/* Reads the keys `content` and `pages`, either of which may be NULL. The size must be known. */
bool panel_contents_read(const struct node *content, const struct node *pages,
                         struct panel_config *panel, struct content_context *context,
                         struct error *err);
void panel_contents_clear(struct panel_config *panel);
/* Reads a page that has the key `follow`. */
bool followed_page_read(const struct node *value, const struct surface *surface,
                        struct page_config *page, struct content_context *context,
                        struct error *err);

/* Reads the key `schedule`. The panel's pages must have been read. */
bool schedule_read(const struct node *value, struct panel_config *panel, struct error *err);
void schedule_entries_clear(struct panel_config *panel);
