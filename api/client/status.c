/* `status` and `panels`: what the daemon says of itself, for people to read. */
#include <string.h>

#include "api/client/connection.h"

enum { TEXT_SHOWN_MAX = 60 };

static bool field_is_true(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}

/* Prints the object's fault under that key, if it has one. */
static void print_fault(const char *label, const json_t *object, const char *key)
{
    if (*field_text(object, key))
        output_line(stdout, "%s%s", label, field_text(object, key));
}

static void print_broker(const json_t *mqtt)
{
    if (!field_is_true(mqtt, "configured")) {
        puts("Broker: none");
        return;
    }
    output_line(stdout, "Broker: %s:%.0f, %s", field_text(mqtt, "host"), field_number(mqtt, "port"),
                field_is_true(mqtt, "connected") ? "connected" : "NOT CONNECTED");
    print_fault("  ", mqtt, "error");
    size_t i;
    json_t *refused;
    json_array_foreach (json_object_get(mqtt, "refused"), i, refused)
        output_line(stdout, "  %s: %s", field_text(refused, "topic"), field_text(refused, "error"));
}

static void print_chain(const json_t *chain, int name_width)
{
    output_line(
        stdout, "  %-*s  %.0f x %s%s, %s%s", name_width, field_text(chain, "name"),
        field_number(chain, "modules"), field_text(chain, "chip"),
        field_is_true(chain, "simulated") ? ", simulated" : "",
        field_is_true(chain, "healthy") ? "healthy" : "FAILED: ", field_text(chain, "error"));
}

static void print_button(const json_t *button, int name_width)
{
    output_line(
        stdout, "  %-*s  for %s, %s%s", name_width, field_text(button, "name"),
        field_text(button, "panel"),
        field_is_true(button, "healthy") ? "healthy" : "FAILED: ", field_text(button, "error"));
}

/* A long text is cut between two characters. */
static void append_quoted(struct buffer *line, const char *text)
{
    size_t size = strnlen(text, TEXT_SHOWN_MAX);
    while ((text[size] & 0xC0) == 0x80)
        size--;
    buffer_printf(line, "\"%.*s%s\"", (int)size, text, text[size] ? "..." : "");
}

static void append_showing(struct buffer *line, const json_t *panel)
{
    const char *showing = field_text(panel, "showing");
    bool is_own = strcmp(showing, "own") == 0;
    if (is_own && *field_text(panel, "text"))
        append_quoted(line, field_text(panel, "text"));
    else if (is_own || strcmp(showing, "default") == 0)
        buffer_printf(line, "its %s content", showing);
    else if (strcmp(showing, "test") == 0)
        buffer_printf(line, "test %s", field_text(json_object_get(panel, "test"), "pattern"));
    else if (*field_text(panel, showing)) /* the name of a page, or the id of a notification */
        buffer_printf(line, "%s %s", showing, field_text(panel, showing));
    else
        buffer_printf(line, "%s", showing);
}

static void print_names(const json_t *panel, const char *key, const char *label, int indent)
{
    AUTO(buffer_clear) struct buffer names = {0};
    size_t i;
    json_t *name;
    json_array_foreach (json_object_get(panel, key), i, name)
        buffer_printf(&names, "%s%s", i ? ", " : "", json_string_value(name) ?: "");
    if (names.size)
        output_line(stdout, "  %*s  %s: %s", indent, "", label, names.bytes);
}

static void print_panel(const json_t *panel, int name_width)
{
    AUTO(buffer_clear) struct buffer line = {0};
    if (field_number(panel, "digits"))
        buffer_printf(&line, "%.0f digits", field_number(panel, "digits"));
    else
        buffer_printf(&line, "%.0fx%.0f", field_number(panel, "width"),
                      field_number(panel, "height"));
    buffer_printf(&line, ", power %s, brightness %g", field_text(panel, "power"),
                  field_number(panel, "brightness"));
    if (field_number(panel, "blink"))
        buffer_printf(&line, ", blinking");
    if (json_is_object(json_object_get(panel, "schedule")))
        buffer_printf(&line, ", on schedule until %s",
                      field_text(json_object_get(panel, "schedule"), "to"));
    buffer_printf(&line, ", showing ");
    append_showing(&line, panel);
    output_line(stdout, "  %-*s  %s", name_width, field_text(panel, "name"), line.bytes);

    print_names(panel, "pages", "pages", name_width);
    if (field_number(panel, "notifications"))
        printf("  %*s  notifications: %.0f\n", name_width, "",
               field_number(panel, "notifications"));
    AUTO_FREE char *indicators = field_indicators(panel);
    if (indicators)
        output_line(stdout, "  %*s  indicators: %s", name_width, "", indicators);
    print_names(panel, "missing", "characters that it cannot draw", name_width);
    print_names(panel, "missing_icons", "unknown icons", name_width);
    print_names(panel, "ignored", "keys with no effect", name_width);
}

static void print_followed(const json_t *page, UNUSED int name_width)
{
    AUTO(buffer_clear) struct buffer value = {0};
    if (json_is_string(json_object_get(page, "value"))) {
        append_quoted(&value, field_text(page, "value"));
        buffer_printf(&value, ", %.0f s ago%s", field_number(page, "age"),
                      field_is_true(page, "stale") ? ", STALE" : "");
    }
    output_line(stdout, "  %s, for %s/%s: %s", field_text(page, "topic"), field_text(page, "panel"),
                field_text(page, "page"), value.bytes ?: "no value yet");
    print_fault("    ", page, "error");
}

static void print_refusal(const json_t *refusal, UNUSED int name_width)
{
    output_line(stdout, "  %.0f s ago, %s: %s", field_number(refusal, "age"),
                field_text(refusal, "source"), field_text(refusal, "detail"));
}

static void print_section(const char *heading, const json_t *list,
                          void (*print)(const json_t *item, int name_width))
{
    size_t i, name_width = 0;
    json_t *item;
    json_array_foreach (list, i, item)
        name_width = MAX(name_width, strnlen(field_text(item, "name"), NAME_LENGTH_MAX));
    if (json_array_size(list))
        printf("\n%s:\n", heading);
    json_array_foreach (list, i, item)
        print(item, name_width);
}

static void print_status(const char *url, const json_t *status)
{
    const json_t *saving = json_object_get(status, "saved_state");
    output_line(stdout, "ledmatrixd %s, node %s, at %s", field_text(status, "version"),
                field_text(status, "node"), url);
    print_broker(json_object_get(status, "mqtt"));
    printf("State: %s\n", !field_is_true(saving, "enabled") ? "not saved"
                          : *field_text(saving, "error")    ? "CANNOT BE SAVED"
                                                            : "saved");
    print_fault("  ", saving, "error");
    print_fault("  ", saving, "set_aside");
    print_fault("Reload: REFUSED: ", json_object_get(status, "reload"), "error");
    print_section("Chains", json_object_get(status, "chains"), print_chain);
    print_section("Buttons", json_object_get(status, "buttons"), print_button);
    print_section("Panels", json_object_get(status, "panels"), print_panel);
    print_section("Followed topics", json_object_get(status, "following"), print_followed);
    print_section("Latest refusals", json_object_get(status, "refusals"), print_refusal);
}

bool status_run(struct connection *connection, const struct invocation *invocation,
                struct failure *failure)
{
    AUTO(json_decref)
    json_t *status = connection_exchange(connection, &(struct exchange){"status"}, failure);
    if (status && !json_object_get(status, "chains"))
        return connection_blame_answer(connection, failure);
    json_t *panels = status ? connection_get_panels(connection, failure) : NULL;
    if (!panels)
        return false;
    json_object_set_new(status, "panels", panels);
    if (invocation->options[OPTION_JSON])
        output_json(stdout, status);
    else
        print_status(connection_url(connection), status);
    return true;
}

bool panels_run(struct connection *connection, const struct invocation *invocation,
                struct failure *failure)
{
    AUTO(json_decref) json_t *panels = connection_get_panels(connection, failure);
    if (!panels)
        return false;
    if (invocation->options[OPTION_JSON]) {
        output_json(stdout, panels);
        return true;
    }
    size_t i;
    json_t *panel;
    json_array_foreach (panels, i, panel)
        output_line(stdout, "%s", field_text(panel, "name"));
    return true;
}
