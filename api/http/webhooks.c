/* The parts of ntfy's protocol that are specific to HTTP: its headers, and posts to the root. */
#include <string.h>

#include "api/http/routes.h"
#include "daemon/util/charset.h"

/* Clients send UTF-8, Latin-1, or RFC 2047's =?UTF-8?B?...?= where they can send only ASCII. */
static char *decode_header(const char *value)
{
    static const char start[] = "=?UTF-8?B?";
    struct error unused;
    AUTO(buffer_clear) struct buffer bytes = {0};
    if (strncasecmp(value, start, strlen(start)) == 0) {
        const char *coded = value + strlen(start);
        AUTO_FREE char *word = xmemdup(coded, strcspn(coded, "?"));
        if (base64_decode(word, &bytes) && bytes.size)
            value = bytes.bytes;
    }
    return charset_decode(value, strlen(value), "UTF-8", NULL, &unused)
               ?: charset_decode(value, strlen(value), "ISO-8859-1", NULL, &unused);
}

/* Browsers and proxies send HTTP's own Priority header, as in "u=1, i". */
static bool is_http_priority(const char *name, const char *value)
{
    return strcmp(name, "priority") == 0 && (strchr(value, '=') || strcmp(value, "i") == 0);
}

json_t *webhooks_read_headers(const struct transaction *transaction)
{
    static const char *const names[] = {"title", "message", "priority", "tags"};
    json_t *headers = json_object();
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        AUTO_FREE char *prefixed = xasprintf("X-%s", names[i]);
        const char *value =
            transaction_header(transaction, prefixed) ?: transaction_header(transaction, names[i]);
        AUTO_FREE char *text =
            value && *value && !is_http_priority(names[i], value) ? decode_header(value) : NULL;
        if (text)
            json_object_set_new(headers, names[i], json_string(text));
    }
    return headers;
}

struct panel *webhooks_find_panel(const struct transaction *transaction, struct error *err)
{
    AUTO(json_decref) json_t *body = json_loads(transaction->body.bytes ?: "", 0, NULL);
    const char *topic = json_string_value(json_object_get(body, "topic"));
    if (topic)
        return api_find_panel(transaction->server->api, topic, err);
    error_set(err, ERROR_INVALID,
              "hook: / takes only ntfy's JSON, with a panel's name as its topic; send anything "
              "else to /api/v1/panels/PANEL/COMMAND");
    return NULL;
}
