#include "api/homeassistant/devices.h"

#include <ctype.h>
#include <string.h>

#include "api/version.h"
#include "chipdrv/base/memory.h"

#define MAKER "ledmatrixd"
/* The events that are worth a row in Home Assistant's database, each between the quotes Q. */
#define EVENT_TYPES(Q)                                                                             \
    "[" Q "error" Q "," Q "finished" Q "," Q "dismissed" Q "," Q "expired" Q "," Q "timer" Q "," Q \
    "press" Q "," Q "hold" Q "]"

struct entity {
    const char *key, *platform;
    const char *name, *icon; /* without a name, it uses the device's name */
    const char *command;     /* the command that it sends */
    struct {
        const char *key, *leaf;
    } reads[2];
    const char *rest; /* its other keys, as JSON in which ` stands for " */
};

enum { ENTITY_HEALTH, FIRST_OF_PANEL };

static const struct entity entities[] = {
    /* clang-format off */
    [ENTITY_HEALTH] =
    {"health", "binary_sensor", NULL, NULL, NULL,
     {{"state_topic", LEAF_HEALTH}, {"json_attributes_topic", LEAF_HEALTH}},
     "{`device_class`: `problem`, `entity_category`: `diagnostic`,"
     " `value_template`: `{{ 'OFF' if value_json.healthy else 'ON' }}`}"},
    {"light", "light", NULL, "mdi:dots-grid", "light", {{"state_topic", LEAF_LIGHT}},
     "{`schema`: `json`, `supported_color_modes`: [`brightness`], `brightness_scale`: 100,"
     " `transition`: false}"},
    {"text", "text", "Text", "mdi:form-textbox", "show", {{"state_topic", "state"}},
     "{`max`: 255, `value_template`: `{{ value_json.text[:255] }}`,"
     " `command_template`: `{\\`text\\`:{{ value | to_json }},\\`focus\\`:true}`}"},
    {"notify", "notify", "Notify", NULL, "notify", {{NULL}},
     "{`command_template`: `{\\`text\\`:{{ value | to_json }}}`}"},
    {"blink", "select", "Blink", "mdi:flash", "blink", {{"state_topic", "state"}},
     "{`options`: [`off`, `0.5 Hz`, `1 Hz`, `2 Hz`],"
     " `value_template`: `{{ (value_json.blink ~ ' Hz') if value_json.blink else 'off' }}`}"},
    /* This and the preview start disabled, because they can change all day. */
    {"page", "select", "Page", "mdi:book-open-page-variant", "page", {{"state_topic", LEAF_PAGE}},
     "{`command_template`: `{{ value.split(' ')[0] }}`, `options`: [`" OWN_PAGE_LABEL "`],"
     " `enabled_by_default`: false}"},
    {"cycle", "switch", "Cycle pages", "mdi:autorenew", "cycle", {{"state_topic", "state"}},
     "{`payload_on`: `on`, `payload_off`: `off`, `value_template`: `{{ value_json.cycle }}`}"},
    {"speed", "number", "Scroll speed", "mdi:speedometer", "speed", {{"state_topic", "state"}},
     "{`min`: 0, `max`: 500, `step`: 0.1, `mode`: `box`, `entity_category`: `config`,"
     " `value_template`: `{{ value_json.speed }}`}"},
    {"clear", "button", "Clear", "mdi:eraser", "clear", {{NULL}}, "{}"},
    /* The usual PRESS would be read as a notification's id. */
    {"dismiss", "button", "Dismiss", "mdi:bell-cancel", "dismiss", {{NULL}},
     "{`payload_press`: `{}`}"},
    {"preview", "image", "Preview", NULL, NULL, {{"image_topic", LEAF_PREVIEW}},
     "{`content_type`: `image/png`, `enabled_by_default`: false}"},
    /* An empty result is ignored, whereas a type that is not listed is warned of. */
    {"event", "event", "Event", "mdi:message-alert", NULL, {{"state_topic", "event"}},
     "{`event_types`: " EVENT_TYPES("`") ","
     " `value_template`: `{% if value_json.event in " EVENT_TYPES("'") " %}"
     "{{ dict(value_json, event_type=value_json.event) | to_json }}{% endif %}`}"},
    /* clang-format on */
};

/* A dash only ever stands for a slash, so different texts never give the same id. */
static void append_escaped(struct buffer *id, const char *text)
{
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (*c < 0x80 && isalnum(*c))
            buffer_append(id, c, 1);
        else if (*c == '/')
            buffer_printf(id, "-");
        else
            buffer_printf(id, "_%02x", *c);
    }
}

static char *device_id(const struct identity *identity, const char *panel)
{
    struct buffer id = {0};
    append_escaped(&id, identity->base);
    if (panel) {
        buffer_printf(&id, "--");
        append_escaped(&id, panel);
    }
    return buffer_take(&id);
}

char *device_topic(const struct identity *identity, const char *prefix, const char *panel)
{
    AUTO_FREE char *id = device_id(identity, panel);
    return xasprintf("%s/device/%s/config", prefix, id);
}

static json_t *parse_rest(const struct entity *entity)
{
    AUTO_FREE char *text = xstrdup(entity->rest);
    for (char *quote = text; (quote = strchr(quote, '`'));)
        *quote = '"';
    return json_loads(text, 0, NULL);
}

/* `owner` is the name of its panel or chain. */
static json_t *component_of(const struct entity *entity, const struct identity *identity,
                            const char *owner)
{
    const char *base = identity->base;
    AUTO_FREE char *id = device_id(identity, owner);
    json_t *component = json_pack("{ss ss++ ss? ss* si s[{ss+}]}", "platform", entity->platform,
                                  "unique_id", id, "--", entity->key, "name", entity->name, "icon",
                                  entity->icon, "qos", 1, "availability", "topic", base, "/status");
    if (entity->command)
        json_object_set_new(component, "command_topic",
                            json_sprintf("%s/%s/set/%s", base, owner, entity->command));
    for (size_t i = 0; i < COUNT_OF(entity->reads) && entity->reads[i].key; i++)
        json_object_set_new(component, entity->reads[i].key,
                            json_sprintf("%s/%s/%s", base, owner, entity->reads[i].leaf));
    json_object_update_new(component, parse_rest(entity));
    return component;
}

/* Takes ownership of `device` and `components`. */
static json_t *config_of(const struct identity *identity, json_t *device, json_t *components)
{
    json_object_update_new(device,
                           json_pack("{ss ss ss*}", "manufacturer", MAKER, "sw_version",
                                     ledmatrixd_version, "configuration_url", identity->web_page));
    return json_pack("{so s{ss ss} so}", "device", device, "origin", "name", MAKER, "sw_version",
                     ledmatrixd_version, "components", components);
}

json_t *device_of_node(const struct identity *identity, const json_t *chains,
                       const json_t *departed)
{
    const struct entity *health = &entities[ENTITY_HEALTH];
    json_t *components = json_object();
    for (size_t i = 0; i < json_array_size(chains); i++) {
        const char *chain = json_string_value(json_array_get(chains, i));
        json_t *component = component_of(health, identity, chain);
        json_object_set_new(component, "name", json_sprintf("Chain %s", chain));
        json_object_set_new(components, chain, component);
    }
    /* Home Assistant keeps a component that is left out. One with only a platform is removed. */
    for (size_t i = 0; i < json_array_size(departed); i++)
        json_object_set_new(components, json_string_value(json_array_get(departed, i)),
                            json_pack("{ss}", "platform", health->platform));

    AUTO_FREE char *id = device_id(identity, NULL);
    json_t *device =
        json_pack("{s[s] ss ss}", "identifiers", id, "name", identity->node, "model", "Node");
    return config_of(identity, device, components);
}

static void add_to_panel(json_t *components, const struct entity *entity,
                         const struct identity *identity, const char *panel)
{
    json_t *component = component_of(entity, identity, panel);
    json_array_append_new(
        json_object_get(component, "availability"),
        json_pack("{so}", "topic",
                  json_sprintf("%s/%s/" LEAF_AVAILABILITY, identity->base, panel)));
    json_object_set_new(component, "availability_mode", json_string("all"));
    json_object_set_new(components, entity->key, component);
}

/* One that has departed keeps only its platform, which removes it. */
static void add_indicator(json_t *components, const struct identity *identity, const char *panel,
                          const char *name, bool has_departed)
{
    AUTO_FREE char *key = xasprintf("indicator-%s", name);
    AUTO_FREE char *command = xasprintf("indicators/%s", name);
    AUTO_FREE char *title = xasprintf("Indicator %s", name);
    AUTO_FREE char *rest = xasprintf("{`options`: [`off`, `on`, `blink`], `value_template`: `{{ "
                                     "value_json.indicators['%s'] }}`}",
                                     name);
    const struct entity entity = {
        key, "select", title, "mdi:led-on", command, {{"state_topic", "state"}}, rest};
    if (has_departed)
        json_object_set_new(components, key, json_pack("{ss}", "platform", entity.platform));
    else
        add_to_panel(components, &entity, identity, panel);
}

static void add_listed_indicators(json_t *components, const struct identity *identity,
                                  const char *panel, const json_t *list, bool have_departed)
{
    AUTO_FREE char *start = xasprintf("%s/", panel);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *entry = json_string_value(json_array_get(list, i));
        if (strncmp(entry, start, strlen(start)) == 0)
            add_indicator(components, identity, panel, entry + strlen(start), have_departed);
    }
}

/*
 * Takes ownership of `components`. The device's identifier is the panel's topic, which is how the
 * blueprints find where to send.
 */
static json_t *config_of_panel(const struct identity *identity, const char *name,
                               json_t *components)
{
    json_t *device = json_pack("{s[s++] ss++ ss}", "identifiers", identity->base, "/", name, "name",
                               identity->node, " ", name, "model", "Panel");
    return config_of(identity, device, components);
}

json_t *device_of_indicators(const struct identity *identity, const char *name,
                             const json_t *indicators)
{
    AUTO(json_decref) json_t *components = json_object();
    add_listed_indicators(components, identity, name, indicators, false);
    return json_object_size(components) ? config_of_panel(identity, name, TAKE(components)) : NULL;
}

json_t *device_of_bare_panel(const struct identity *identity, const char *name,
                             const json_t *indicators)
{
    json_t *components = json_object();
    for (size_t i = FIRST_OF_PANEL; i < COUNT_OF(entities); i++)
        add_to_panel(components, &entities[i], identity, name);
    add_listed_indicators(components, identity, name, indicators, false);
    return config_of_panel(identity, name, components);
}

json_t *device_of_panel(const struct identity *identity, const struct panel_config *panel,
                        json_t *page_options, const json_t *departed)
{
    json_t *config = device_of_bare_panel(identity, panel->name, NULL);
    json_t *components = json_object_get(config, "components");
    add_listed_indicators(components, identity, panel->name, departed, true);
    for (int i = 0; i < panel->indicator_count; i++)
        add_indicator(components, identity, panel->name, panel->indicators[i], false);
    json_object_set(json_object_get(components, "page"), "options", page_options);
    json_object_set_new(json_object_get(components, "speed"), "unit_of_measurement",
                        json_string(panel->digits ? "digits/s" : "px/s"));

    AUTO_FREE char *node_id = device_id(identity, NULL);
    json_t *size = panel->digits ? json_sprintf("%d digits", panel->width)
                                 : json_sprintf("%dx%d", panel->width, panel->height);
    json_object_update_new(json_object_get(config, "device"),
                           json_pack("{so ss}", "hw_version", size, "via_device", node_id));
    return config;
}

/* A browser cannot open an IPv6 address that needs an interface's name. */
static bool is_for_this_machine(const char *host)
{
    return text_starts_with(host, "127.") || text_starts_with(host, "[::1]") ||
           text_starts_with(host, "[::ffff:127.") || strchr(host, '%') ||
           strcasecmp(host, "localhost") == 0;
}

char *web_page_url(const char *listening, const struct http_settings *settings)
{
    const char *host = strstr(listening, "://") + strlen("://");
    if (!text_starts_with(host, "0.0.0.0:") && !text_starts_with(host, "[::]:"))
        return is_for_this_machine(host) ? NULL : xstrdup(listening);

    for (size_t i = 0; i < settings->host_count; i++)
        if (!is_for_this_machine(settings->hosts[i]) && !strchr(settings->hosts[i], ':'))
            return xasprintf("%.*s%s%s", (int)(host - listening), listening, settings->hosts[i],
                             strrchr(host, ':'));
    return NULL;
}
