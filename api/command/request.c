#include "api/command/request.h"

#include <strings.h>

#include "api/input/charset.h"

char *request_text(const struct request *request, struct error *err)
{
    return charset_decode(request->body, request->size, request->charset, NULL, err);
}

char *request_value(const struct request *request, const char *key, struct error *err)
{
    AUTO_FREE char *text = request_text(request, err);
    if (!text || !json_begins(text))
        return TAKE(text);

    AUTO(json_decref) json_t *json = json_parse(text, err);
    if (!json)
        return NULL;
    if (json_object_size(json) == 0)
        return xstrdup("");
    void *only = json_object_iter(json);
    if (json_object_size(json) == 1 && strcasecmp(json_object_iter_key(only), key) == 0)
        return json_as_text(json_object_iter_value(only), err);
    error_set(err, ERROR_INVALID, "send the value alone, or as {\"%s\": VALUE}", key);
    return NULL;
}
