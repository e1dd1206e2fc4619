
#include "config/panels/panel_keys.h"
#include "config/tree/keys.h"
#include "daemon/util/value.h"

enum { GROUPS_MAX = 16, CANVAS_SIDE_MAX = 8192, CANVAS_CELLS_MAX = 256 * 1024 };

static bool join(const struct node *value, struct panel_config *panel, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    if (!value_name(value->text, err))
        return BLAME(value, err);
    if (panel_is_in_group(panel, value->text))
        return true;
    if (panel->group_count == GROUPS_MAX)
        return FAIL_NODE(value, err, "a panel can join %d groups; leave some out", GROUPS_MAX);
    panel->groups = xreallocarray(panel->groups, panel->group_count + 1, sizeof *panel->groups);
    panel->groups[panel->group_count++] = xstrdup(value->text);
    return true;
}

bool groups_read(const struct node *value, void *field, struct error *err)
{
    for (size_t i = 0; i < node_length(value); i++)
        if (!join(node_item(value, i), field, err))
            return false;
    return true;
}

static bool read_canvas_group(const struct node *value, void *field, struct error *err)
{
    struct panel_config *panel = field;
    panel->canvas.group = xstrdup(value->text);
    return join(value, panel, err);
}

static bool read_measure(const struct node *value, void *field, struct error *err)
{
    return node_integer(value, 0, CANVAS_SIDE_MAX, field, err);
}

static const char *unless_matrix(const void *section)
{
    const struct panel_config *panel = section;
    return panel->digits ? "a canvas of digits has only x and width; remove it" : NULL;
}

#define FIELD(member) offsetof(struct panel_config, canvas.member)

static const struct key canvas_keys[] = {
    {"group", read_canvas_group, .needed = "the one whose panels share it, as in `group: wall`"},
    {"width", read_measure, FIELD(width)},
    {"height", read_measure, FIELD(height), .misfit = unless_matrix},
    {"x", read_measure, FIELD(x)},
    {"y", read_measure, FIELD(y), .misfit = unless_matrix},
    {NULL},
};

bool canvas_read(const struct node *value, void *field, struct error *err)
{
    struct panel_config *panel = field;
    struct canvas *canvas = &panel->canvas;
    *canvas = (struct canvas){.width = panel->width, .height = panel->height};
    if (!keys_read(value, canvas_keys, panel, err))
        return false;
    if (canvas->x + panel->width > canvas->width || canvas->y + panel->height > canvas->height)
        return FAIL_NODE(value, err,
                         "the panel reaches to %dx%d, past the canvas of %dx%d; give the width and "
                         "height of all its panels together",
                         canvas->x + panel->width, canvas->y + panel->height, canvas->width,
                         canvas->height);
    return canvas->width * canvas->height <= CANVAS_CELLS_MAX ||
           FAIL_NODE(value, err, "%dx%d is too large; keep it within %d pixels", canvas->width,
                     canvas->height, CANVAS_CELLS_MAX);
}

void groups_clear(struct panel_config *panel)
{
    for (size_t i = 0; i < panel->group_count; i++)
        free(panel->groups[i]);
    free(panel->groups);
    free(panel->canvas.group);
}
