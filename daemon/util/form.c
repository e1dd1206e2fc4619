#include "daemon/util/form.h"

#include <ctype.h>
#include <string.h>

#include "daemon/util/charset.h"

size_t form_unescape(char *text)
{
    char *to = text;
    for (const char *from = text; *from; from++) {
        if (*from == '%' && isxdigit((unsigned char)from[1]) && isxdigit((unsigned char)from[2])) {
            *to++ = (char)strtol((char[]){from[1], from[2], '\0'}, NULL, 16);
            from += 2;
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    return to - text;
}

bool form_add_field(json_t *fields, const char *name, const char *value, size_t value_size,
                    const char *charset, struct error *err)
{
    if (!*name)
        return true;
    AUTO_FREE char *key = charset_scrub(name);
    AUTO_FREE char *text =
        value ? charset_decode(value, value_size, charset ?: "UTF-8", NULL, err) : xstrdup("true");
    if (!text)
        return FAIL_IN(err, "%.40s: ", key);
    json_object_set_new(fields, key, json_string(text));
    return true;
}

static bool form_begins(const char *text)
{
    size_t size = 0;
    while (isalpha((unsigned char)text[size]) || text[size] == '_')
        size++;
    return size && (text[size] == '=' || text[size] == '&');
}

static json_t *form_parse(const char *text, struct error *err)
{
    size_t size = strlen(text);
    if (size > JSON_SIZE_MAX) {
        error_set(err, ERROR_TOO_LARGE,
                  "the form is %zu bytes, and the limit is %d; send a large picture to bitmap",
                  size, JSON_SIZE_MAX);
        return NULL;
    }
    AUTO_FREE char *copy = xmemdup(text, size - (text[size - 1] == '\n'));
    for (char *plus = copy; (plus = strchr(plus, '+'));)
        *plus = ' ';

    AUTO(json_decref) json_t *fields = json_object();
    for (char *rest = copy; rest;) {
        char *value = strsep(&rest, "&");
        char *name = strsep(&value, "=");
        form_unescape(name);
        if (!form_add_field(fields, name, value, value ? form_unescape(value) : 0, NULL, err))
            return NULL;
    }
    return TAKE(fields);
}

bool fields_begin(const char *text)
{
    return json_begins(text) || form_begins(text);
}

json_t *fields_parse(const char *text, struct error *err)
{
    return form_begins(text) ? form_parse(text, err) : json_parse(text, err);
}
