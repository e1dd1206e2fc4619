#include "api/hook/senders.h"

#include <inttypes.h>
#include <string.h>

#include "api/hook/plain.h"
#include "daemon/panel/alerts.h"
#include "daemon/util/buffer.h"
#include "daemon/util/form.h"

enum { LOW = -1, NORMAL, HIGH, URGENT };
enum { FINGERPRINT_SIZE_MAX = 40 };

/* Returns the field if it is a string that is not empty, and otherwise NULL. */
static const char *text_in(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text && *text ? text : NULL;
}

static void add_report(struct reports *reports, struct report report)
{
    reports->list = xreallocarray(reports->list, reports->count + 1, sizeof report);
    reports->list[reports->count++] = report;
}

/* Sets `text` to a copy, or to NULL if the field is missing. A number counts as a text. */
static bool read_text(const json_t *object, const char *key, char **text, struct error *err)
{
    const json_t *value = json_object_get(object, key);
    return !value || json_is_null(value) || (*text = json_as_text(value, err)) ||
           FAIL_IN(err, "%s: ", key);
}

static bool add_message(struct reports *reports, const json_t *fields, const char *message_key,
                        int priority, const char *icons, struct error *err)
{
    AUTO_FREE char *title = NULL, *message = NULL;
    if (!read_text(fields, "title", &title, err) || !read_text(fields, message_key, &message, err))
        return false;
    char *text = plain_line(title, message);
    add_report(reports, (struct report){text, xstrdup(icons), priority});
    return *text || FAIL(err, ERROR_INVALID, "%s: there is nothing to show", message_key);
}

/* Apprise's types and the usual severities of alerts. Any other word counts as the last row. */
static const struct level {
    const char *words;
    int priority;
    const char *icon;
} levels[] = {
    {" critical emergency fatal page ", URGENT, "warning"},
    {" error failure high major ", HIGH, "cross"},
    {" warning ", NORMAL, "warning"},
    {" success ", NORMAL, "check"},
    {" low minor none ", LOW},
    {"", NORMAL},
};

static const struct level *level_of(const char *word)
{
    AUTO_FREE char *spaced = xasprintf(" %.20s ", word ?: "");
    const struct level *level = levels;
    while (*level->words && !strcasestr(level->words, spaced))
        level++;
    return level;
}

static bool read_apprise(json_t *fields, struct reports *reports, struct error *err)
{
    const struct level *level = level_of(text_in(fields, "type"));
    return add_message(reports, fields, "message", level->priority, level->icon, err);
}

static bool read_gotify(json_t *fields, struct reports *reports, struct error *err)
{
    const json_t *value = json_object_get(fields, "priority");
    int number = 5;
    if (value && !json_is_null(value) &&
        !json_as_whole(value, (struct range){INT32_MIN, INT32_MAX}, &number, err))
        return FAIL_IN(err, "priority: ");
    int priority = number >= 8 ? HIGH : (number >= 4 ? NORMAL : LOW);
    return add_message(reports, fields, "message", priority, NULL, err);
}

static bool read_ntfy(json_t *fields, struct reports *reports, struct error *err)
{
    static const struct choice priorities[] = {
        {"min", LOW},       {"low", LOW},  {"default", NORMAL}, {"high", HIGH}, {"max", URGENT},
        {"urgent", URGENT}, {"1", LOW},    {"2", LOW},          {"3", NORMAL},  {"4", HIGH},
        {"5", URGENT},      {"0", NORMAL}, {"normal", NORMAL},  {NULL},
    };
    const json_t *value = json_object_get(fields, "priority");
    int priority = NORMAL;
    if (value && !json_is_null(value) && !json_as_choice(value, priorities, &priority, err))
        return FAIL(err, ERROR_INVALID,
                    "priority: it must be min, low, default, high, max or urgent, or 1 to 5");
    const json_t *list = json_object_get(fields, "tags");
    AUTO(buffer_clear) struct buffer tags = {0};
    for (size_t i = 0; i < json_array_size(list); i++)
        buffer_printf(&tags, "%s,", json_string_value(json_array_get(list, i)) ?: "");
    return add_message(reports, fields, "message", priority, tags.bytes ?: text_in(fields, "tags"),
                       err);
}

/* With no text of its own, a message is that of its first attachment, or of its blocks. */
static bool read_slack(json_t *fields, struct reports *reports, struct error *err)
{
    const json_t *attachment = json_array_get(json_object_get(fields, "attachments"), 0);
    const json_t *blocks = json_object_get(fields, "blocks");
    if (text_in(fields, "text") || (!attachment && !blocks))
        return add_message(reports, fields, "text", NORMAL, NULL, err);
    if (attachment) {
        bool has_own = text_in(attachment, "text") || text_in(attachment, "title");
        return add_message(reports, attachment, has_own ? "text" : "fallback", NORMAL, NULL, err);
    }
    AUTO(buffer_clear) struct buffer lines = {0};
    for (size_t i = 0; i < json_array_size(blocks); i++)
        buffer_printf(&lines, "%s\n",
                      text_in(json_object_get(json_array_get(blocks, i), "text"), "text") ?: "");
    AUTO(json_decref) json_t *joined = json_pack("{ss?}", "blocks", lines.bytes);
    return add_message(reports, joined, "blocks", NORMAL, NULL, err);
}

static bool read_uptime_kuma(json_t *fields, struct reports *reports, struct error *err)
{
    enum { DOWN, UP, PENDING, MAINTENANCE };
    json_t *heartbeat = json_object_get(fields, "heartbeat");
    json_int_t monitor, status;
    if (json_is_null(heartbeat))
        return add_message(reports, fields, "msg", NORMAL, NULL, err);
    if (json_unpack(heartbeat, "{sI sI}", "monitorID", &monitor, "status", &status) != 0 ||
        status < DOWN || status > MAINTENANCE)
        return FAIL(err, ERROR_INVALID, "heartbeat: it needs a monitorID, and a status of 0 to 3");
    if (status == PENDING)
        return true;

    /* The whole message is "[NAME] [🔴 Down] CAUSE". */
    const char *cause = text_in(fields, "msg") ?: "";
    const char *mark = strstr(cause, "Down]");
    const char *name = text_in(json_object_get(fields, "monitor"), "name");
    AUTO_FREE char *title = xasprintf("%s down", name ?: "Monitor");
    add_report(reports, (struct report){
                            .text = plain_line(title, mark ? mark + strlen("Down]") : cause),
                            .icons = xstrdup("warning"),
                            .priority = HIGH,
                            .alert_id = xasprintf("kuma-%" JSON_INTEGER_FORMAT, monitor),
                            .resolved = status != DOWN,
                        });
    return true;
}

/* Names the host, since one rule often fires with the same summary for several. */
static char *alert_text(const json_t *labels, const json_t *annotations)
{
    AUTO_FREE char *summary = plain_line(NULL, text_in(annotations, "summary"));
    AUTO_FREE char *name = plain_line(NULL, text_in(labels, "alertname"));
    const char *what = *summary ? summary : (*name ? name : "Alert");
    AUTO_FREE char *host = xstrdup(text_in(labels, "instance") ?: "");
    char *port = strrchr(host, ':');
    if (port && !port[1 + strspn(port + 1, "0123456789")])
        *port = '\0';
    return plain_line(strstr(what, host) ? NULL : host, what);
}

static char *digest_id(const char *prefix, const json_t *json)
{
    AUTO_FREE char *text = json_dumps(json, JSON_ENCODE_ANY | JSON_SORT_KEYS);
    return xasprintf("%s-%016" PRIx64, prefix, digest_add_text(DIGEST_START, text));
}

static bool read_alert(const json_t *alert, struct reports *reports, struct error *err)
{
    const json_t *labels = json_object_get(alert, "labels");
    const char *status = text_in(alert, "status"), *fingerprint = text_in(alert, "fingerprint");
    bool resolved = text_equal(status, "resolved");
    if (!resolved && !text_equal(status, "firing"))
        return FAIL(err, ERROR_INVALID, "its status must be firing or resolved");
    if (!fingerprint && !json_is_object(labels))
        return FAIL(err, ERROR_INVALID, "it needs a fingerprint or labels");
    if (fingerprint && strlen(fingerprint) > FINGERPRINT_SIZE_MAX)
        return FAIL(err, ERROR_INVALID, "its fingerprint is over %d bytes", FINGERPRINT_SIZE_MAX);

    add_report(reports, (struct report){
                            .text = alert_text(labels, json_object_get(alert, "annotations")),
                            .icons = xstrdup("warning"),
                            .priority = level_of(text_in(labels, "severity"))->priority,
                            .alert_id = fingerprint ? xasprintf("alert-%s", fingerprint)
                                                    : digest_id("alert", labels),
                            .resolved = resolved,
                            .episode = digest_add_text(DIGEST_START, text_in(alert, "startsAt")),
                        });
    return true;
}

/* The outer status stays firing while any alert does, so each alert's own status counts. */
static bool read_alertmanager(json_t *fields, struct reports *reports, struct error *err)
{
    const json_t *alerts = json_object_get(fields, "alerts");
    if (!json_is_array(alerts))
        return FAIL(err, ERROR_INVALID, "alerts: it must be a list");
    for (size_t i = 0; i < json_array_size(alerts); i++)
        if (!read_alert(json_array_get(alerts, i), reports, err))
            return FAIL_IN(err, "alerts.%zu: ", i);

    json_int_t truncated = json_integer_value(json_object_get(fields, "truncatedAlerts"));
    add_report(reports,
               (struct report){
                   .text = xstrdup("Alerts that the sender left out"),
                   .alert_id = digest_id("group", json_object_get(fields, "groupKey")),
                   .resolved = truncated <= 0 || text_equal(text_in(fields, "status"), "resolved"),
                   .truncated_count = CLAMP(truncated, 0, ALERTS_TRUNCATED_MAX),
               });
    return true;
}

/* The first row whose keys are all in the body is taken. */
static const struct sender {
    const char *name;
    const char *keys[2];
    bool (*read)(json_t *fields, struct reports *reports, struct error *err);
    bool takes_extras;
} senders[] = {
    {"Alertmanager or Grafana", {"alerts"}, read_alertmanager},
    {"Uptime Kuma", {"heartbeat"}, read_uptime_kuma},
    {"ntfy", {"topic"}, read_ntfy, .takes_extras = true},
    {"Apprise", {"type", "message"}, read_apprise},
    {"Gotify", {"message"}, read_gotify, .takes_extras = true},
    {"Slack", {"text"}, read_slack},
    {"Slack", {"attachments"}, read_slack},
    {"Slack", {"blocks"}, read_slack},
};

static const struct sender *find_sender(const json_t *fields)
{
    for (const struct sender *sender = senders; sender < senders + COUNT_OF(senders); sender++)
        if (json_object_get(fields, sender->keys[0]) &&
            (!sender->keys[1] || json_object_get(fields, sender->keys[1])))
            return sender;
    return NULL;
}

static void append_shapes(struct error *err)
{
    error_append(err, "; the known shapes are a plain text (ntfy), and JSON or a form with");
    for (const struct sender *sender = senders; sender < senders + COUNT_OF(senders); sender++)
        error_append(err, "%s %s%s%s (%s)", sender == senders ? "" : ",", sender->keys[0],
                     sender->keys[1] ? " and " : "", sender->keys[1] ?: "", sender->name);
}

/* Uptime Kuma and Slack's clients may wrap their JSON in one field of a form. */
static json_t *unwrap(json_t *fields, struct error *err)
{
    const char *inner = text_in(fields, "payload") ?: text_in(fields, "data");
    return inner && json_object_size(fields) == 1 && json_begins(inner)
               ? json_parse_any_size(inner, err)
               : json_incref(fields);
}

/* Whether the body is JSON, XML or a form. "R&D is down" and "[backup] done" are not. */
static bool is_structured(const char *body)
{
    AUTO_FREE char *bare = value_bare(body);
    if (*bare == '<')
        return bare[strlen(bare) - 1] == '>';
    if (*bare == '[')
        return strchr("{\"]", bare[1 + strspn(bare + 1, " \t\n")]) != NULL;
    return fields_begin(body) && (json_begins(body) || body[strcspn(body, "=&")] == '=');
}

/* A plain text becomes ntfy's message. With ntfy's headers, so does a body of no known shape. */
static json_t *read_fields(const char *body, bool labelled_json, bool has_headers,
                           struct error *err)
{
    if (*body && (labelled_json || is_structured(body))) {
        AUTO(json_decref)
        json_t *outer = fields_begin(body) && !json_begins(body) ? fields_parse(body, err)
                                                                 : json_parse_any_size(body, err);
        AUTO(json_decref) json_t *fields = outer ? unwrap(outer, err) : NULL;
        if (find_sender(fields) || !has_headers)
            return TAKE(fields);
    }
    return json_pack("{ss ss*}", "topic", "", "message", *body ? body : NULL);
}

static void add_extras(json_t *fields, const json_t *extras)
{
    static const char *const keys[] = {"title", "message", "priority", "tags"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (!json_object_get(fields, keys[i]) && json_object_get(extras, keys[i]))
            json_object_set(fields, keys[i], json_object_get(extras, keys[i]));
}

bool senders_read(const char *body, bool labelled_json, json_t *headers, json_t *query,
                  struct reports *reports, struct error *err)
{
    if (strlen(body) > WEBHOOK_SIZE_MAX)
        return FAIL(err, ERROR_TOO_LARGE,
                    "the body is %zu bytes, and the limit is %d; set the sender's max_alerts, or "
                    "leave out attachments",
                    strlen(body), WEBHOOK_SIZE_MAX);
    AUTO(json_decref)
    json_t *fields = read_fields(body, labelled_json, json_object_size(headers), err);
    const struct sender *sender = find_sender(fields);
    if (fields && !sender)
        error_set(err, ERROR_INVALID, "the body has no known shape");
    if (sender && sender->takes_extras) {
        add_extras(fields, headers);
        add_extras(fields, query);
        reports->has_read_priority = true;
    }
    if (sender && sender->read(fields, reports, err))
        return true;
    if (sender)
        error_prepend(err, "read as %s: ", sender->name);
    if (err->kind == ERROR_INVALID)
        append_shapes(err);
    return false;
}

void reports_clear(struct reports *reports)
{
    for (size_t i = 0; i < reports->count; i++) {
        free(reports->list[i].text);
        free(reports->list[i].icons);
        free(reports->list[i].alert_id);
    }
    free(reports->list);
    *reports = (struct reports){0};
}
