#include "daemon/content/payload.h"

#include <string.h>

#include "daemon/util/charset.h"

#define DIGITS "0123456789"
enum { KEYS_LISTED_SIZE_MAX = 280 };

void payload_clear(struct payload *payload)
{
    free(TAKE(payload->text));
    json_decref(TAKE(payload->json));
}

static bool has_bracketed_index(const char *path)
{
    for (const char *open = path; (open = strchr(open, '[')); open++)
        if (strspn(open + 1, DIGITS) && open[1 + strspn(open + 1, DIGITS)] == ']')
            return true;
    return false;
}

static bool check_pointer(const char *path, struct error *err)
{
    for (const char *tilde = path; (tilde = strchr(tilde, '~')); tilde++)
        if (tilde[1] != '0' && tilde[1] != '1')
            return FAIL(err, ERROR_INVALID,
                        "a ~ in a pointer starts an escape; write ~0 for a ~, and ~1 for a /");
    return true;
}

bool payload_check_path(const char *path, struct error *err)
{
    if (strlen(path) > PAYLOAD_PATH_SIZE_MAX)
        return FAIL(err, ERROR_INVALID, "it is %zu bytes long; use at most %d", strlen(path),
                    PAYLOAD_PATH_SIZE_MAX);
    if (*path == '/')
        return check_pointer(path, err);
    if (strstr(path, "{{") || strncmp(path, "$.", 2) == 0 ||
        strncmp(path, "value_json.", strlen("value_json.")) == 0)
        return FAIL(err, ERROR_INVALID,
                    "this is not a template or JSONPath; write the keys alone, as in ENERGY.Power");
    if (has_bracketed_index(path))
        return FAIL(err, ERROR_INVALID,
                    "an index takes no brackets; write it as in values.0, or start with a / if the "
                    "brackets are part of a key");
    if (!*path || *path == '.' || strstr(path, "..") || path[strlen(path) - 1] == '.')
        return FAIL(err, ERROR_INVALID,
                    "a key is empty; join the keys with single points, as in ENERGY.Power");
    return true;
}

/* This is strict JSON, unlike that of requests: a bare nan must not replace a good value. */
static json_t *parse(const char *text, struct error *err)
{
    json_error_t fault;
    json_t *json = json_loads(text, JSON_DECODE_ANY | JSON_ALLOW_NUL, &fault);
    if (!json && json_error_code(&fault) == json_error_numeric_overflow)
        json = json_loads(text, JSON_DECODE_ANY | JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL, &fault);
    if (json)
        return json;
    if (!*text)
        error_set(err, ERROR_INVALID, "the message is empty");
    else if (json_begins(text) || *text == '[')
        error_set(err, ERROR_INVALID, "the message is not valid JSON: %s, in line %d, column %d",
                  fault.text, fault.line, fault.column);
    else
        error_set(err, ERROR_INVALID, "the message is \"%.40s\", not JSON; leave path out", text);
    return NULL;
}

static void read_once(struct payload *payload)
{
    if (payload->is_read)
        return;
    payload->is_read = true;
    if (payload->is_oversized || payload->size > PAYLOAD_SIZE_MAX) {
        error_set(&payload->fault, ERROR_TOO_LARGE,
                  "the message has more than %d bytes; follow a topic with less in it",
                  PAYLOAD_SIZE_MAX);
        return;
    }
    payload->text = charset_decode(payload->bytes, payload->size, NULL, NULL, &payload->fault);
    if (payload->text)
        payload->json = parse(payload->text, &payload->fault);
    else
        error_prepend(&payload->fault, "the message is not text: ");
}

static bool is_container(const json_t *json)
{
    return json_is_object(json) || json_is_array(json);
}

static json_t *member(const json_t *json, const char *key)
{
    if (json_is_array(json))
        return *key && !key[strspn(key, DIGITS)] ? json_array_get(json, strtoul(key, NULL, 10))
                                                 : NULL;
    return json_object_get(json, key);
}

/* Appends what there is to choose from in the value, for an error. */
static void describe(json_t *json, struct error *err)
{
    if (json_is_array(json) && json_array_size(json)) {
        error_append(err, "; it is a list, with the indexes 0 to %zu", json_array_size(json) - 1);
        return;
    }
    if (!json_object_size(json)) {
        error_append(err, is_container(json) ? "; it is empty" : "; it is a single value");
        return;
    }
    error_append(err, "; it has the keys ");
    size_t size = 0;
    for (void *at = json_object_iter(json); at; at = json_object_iter_next(json, at)) {
        if (size > KEYS_LISTED_SIZE_MAX) {
            error_append(err, " and more");
            return;
        }
        error_append(err, "%s%.40s", size ? ", " : "", json_object_iter_key(at));
        size += strnlen(json_object_iter_key(at), 40) + 2;
    }
}

/* Each of these two takes one step from `json`, and moves `*rest` past it if there is one. */

static json_t *step_by_pointer(const json_t *json, const char **rest)
{
    const char *end = strchrnul(*rest + 1, '/');
    char key[PAYLOAD_PATH_SIZE_MAX + 1], *out = key;
    for (const char *c = *rest + 1; c < end; c++)
        *out++ = *c != '~' ? *c : (*++c == '0' ? '~' : '/');
    *out = '\0';
    json_t *next = member(json, key);
    *rest = next ? end : *rest;
    return next;
}

/* A key may hold points itself, as PM2.5 does, so longer and longer keys are tried. */
static json_t *step_by_points(const json_t *json, const char **rest)
{
    const char *start = *rest + (**rest == '.');
    for (const char *end = start; *end;) {
        end = strchrnul(end + 1, '.');
        AUTO_FREE char *key = xmemdup(start, end - start);
        json_t *next = member(json, key);
        if (next && (!*end || is_container(next))) {
            *rest = end;
            return next;
        }
    }
    return NULL;
}

static json_t *walk(json_t *json, const char *path, struct error *err)
{
    for (const char *rest = path; *rest;) {
        json_t *next = (*path == '/' ? step_by_pointer : step_by_points)(json, &rest);
        if (!next) {
            AUTO_FREE char *passed = xmemdup(path, rest - path);
            error_set(err, ERROR_INVALID, "there is no \"%.60s\" in %.60s",
                      rest + (*rest == '/' || *rest == '.'), *passed ? passed : "the message");
            describe(json, err);
            return NULL;
        }
        json = next;
    }
    return json;
}

static char *single_value(json_t *json, const char *path, struct error *err)
{
    if (!is_container(json))
        return json_is_null(json) ? xstrdup("null") : json_as_text(json, err);
    error_set(err, ERROR_INVALID, "%.60s is not a single value, so %s", path ?: "the message",
              path ? "make path longer" : "add path");
    describe(json, err);
    return NULL;
}

/* A bare number is taken as it was written, so that 21.50 keeps its decimals. */
static char *whole_value(const struct payload *payload, bool takes_json, struct error *err)
{
    if (json_is_string(payload->json) || (is_container(payload->json) && !takes_json))
        return single_value(payload->json, NULL, err);
    return value_bare(payload->text);
}

char *payload_find(struct payload *payload, const char *path, bool takes_json, struct error *err)
{
    read_once(payload);
    if (!payload->text || (path && !payload->json)) {
        *err = payload->fault;
        return NULL;
    }
    json_t *json = path ? walk(payload->json, path, err) : NULL;
    if (path && !json)
        return NULL;
    AUTO_FREE char *value =
        path ? single_value(json, path, err) : whole_value(payload, takes_json, err);
    if (value && strlen(value) > PAYLOAD_VALUE_SIZE_MAX) {
        error_set(err, ERROR_TOO_LARGE, "the value has %zu bytes, and a page takes at most %d",
                  strlen(value), PAYLOAD_VALUE_SIZE_MAX);
        if (!path && is_container(payload->json))
            describe(payload->json, err);
        return NULL;
    }
    return TAKE(value);
}
