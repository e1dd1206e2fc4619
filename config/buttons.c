/* The `buttons` section. The commands are checked later, by those who know them. */
#include <string.h>

#include "config/chains/chain_keys.h"
#include "config/sections.h"
#include "config/tree/keys.h"

enum { BUTTONS_MAX = 32 };

struct button_builder {
    struct button_config *button;
    const struct topology *topology;
    struct pins_in_use *in_use;
};

static bool read_gpio(const struct node *value, void *field, struct error *err)
{
    struct button_config *button = ((struct button_builder *)field)->button;
    if (!node_expect_scalar(value, err))
        return false;
    button->simulated = wiring_parse_device(value->text, "gpiochip", &button->device);
    return true;
}

static bool read_line(const struct node *value, void *field, struct error *err)
{
    struct button_builder *builder = field;
    struct button_config *button = builder->button;
    if (!wiring_parse_line(value, &button->line, err))
        return false;
    AUTO_FREE char *what = xasprintf("pin %s", button->line);
    return pins_in_use_add(builder->in_use, "button", button->name,
                           button->simulated ? NULL : button->device, what, value, err);
}

static bool read_panel(const struct node *value, void *field, struct error *err)
{
    struct button_builder *builder = field;
    const struct topology *topology = builder->topology;
    if (!node_expect_scalar(value, err))
        return false;
    struct suggestion suggestion = {.typed = value->text};
    for (size_t i = 0; i < topology->panel_count; i++) {
        builder->button->panel = i;
        if (strcmp(topology->panels[i].name, value->text) == 0)
            return true;
        suggestion_offer(&suggestion, topology->panels[i].name);
    }
    error_set(err, ERROR_INVALID, "there is no panel \"%.70s\"", value->text);
    suggestion_append(&suggestion, err);
    return BLAME(value, err);
}

/* An action is a command, then a space and its payload if it has one; or `none`. */
static bool read_action(const struct node *value, struct button_action *action, struct error *err)
{
    if (value->kind != NODE_SCALAR)
        return FAIL_NODE(
            value, err,
            "write a command and any payload as one text, as in `%s: dismiss` or `%s: page clock`",
            value->name, value->name);
    size_t length = strcspn(value->text, " ");
    action->is_set = true;
    action->command = strcasecmp(value->text, "none") == 0 ? NULL : xmemdup(value->text, length);
    action->payload = xstrdup(value->text + length + strspn(value->text + length, " "));
    struct error place;
    error_set(&place, ERROR_INVALID, "%s", "");
    node_blame(value, &place);
    action->place = xstrdup(place.text);
    return true;
}

static bool read_press(const struct node *value, void *field, struct error *err)
{
    return read_action(value, &((struct button_builder *)field)->button->actions[GESTURE_PRESS],
                       err);
}

static bool read_hold(const struct node *value, void *field, struct error *err)
{
    return read_action(value, &((struct button_builder *)field)->button->actions[GESTURE_HOLD],
                       err);
}

static const struct key button_keys[] = {
    {"gpio", read_gpio, .needed = "a controller's label, a path such as /dev/gpiochip0, or sim"},
    {"line", read_line, .needed = "the GPIO line that it joins to ground, as in `line: 26`"},
    {"panel", read_panel, .needed = "the one that gets its commands and events"},
    {"press", read_press},
    {"hold", read_hold},
    {NULL},
};

bool buttons_read(const struct node *section, struct pins_in_use *in_use, struct topology *topology,
                  struct error *err)
{
    if (!keys_check_names(section, BUTTONS_MAX, err))
        return false;
    topology->buttons = NEW_ARRAY(struct button_config, section->count);
    for (size_t i = 0; i < section->count; i++) {
        struct button_config *button = &topology->buttons[topology->button_count++];
        button->name = xstrdup(section->items[i]->name);
        if (!keys_read(section->items[i], button_keys,
                       &(struct button_builder){button, topology, in_use}, err))
            return false;
    }
    return true;
}

void buttons_clear(struct topology *topology)
{
    for (size_t i = 0; i < topology->button_count; i++) {
        struct button_config *button = &topology->buttons[i];
        free(button->name);
        free(button->device);
        free(button->line);
        for (enum gesture gesture = 0; gesture < GESTURE_COUNT; gesture++) {
            free(button->actions[gesture].command);
            free(button->actions[gesture].payload);
            free(button->actions[gesture].place);
        }
    }
    free(topology->buttons);
}
