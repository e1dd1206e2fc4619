#include "daemon/util/json.h"

#include <math.h>
#include <string.h>

#include "daemon/util/charset.h"

static char *real_as_text(double real, struct error *err)
{
    /* 15 digits give back what was typed: 21.3, not 21.300000000000001; and 21.0, not 21. */
    AUTO_FREE char *digits = xasprintf("%.15g", real);
    /* The very largest are rounded up past every double, and could not be read once saved. */
    if (isfinite(strtod(digits, NULL)))
        return xasprintf("%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
    error_set(err, ERROR_INVALID, "%s is too large; if it is a text, put it in quotes", digits);
    return NULL;
}

char *json_as_text(const json_t *json, struct error *err)
{
    if (json_is_string(json))
        return xstrdup(json_string_value(json));
    if (json_is_integer(json))
        return xasprintf("%" JSON_INTEGER_FORMAT, json_integer_value(json));
    if (json_is_boolean(json))
        return xstrdup(json_is_true(json) ? "true" : "false");
    if (json_is_real(json))
        return real_as_text(json_real_value(json), err);
    error_set(err, ERROR_INVALID, "%s cannot stand here; give a text or a number",
              json_is_array(json) ? "a list" : (json_is_object(json) ? "an object" : "null"));
    return NULL;
}

bool json_as_number(const json_t *json, struct range range, double *number, struct error *err)
{
    AUTO_FREE char *text = json_as_text(json, err);
    return text && value_number(text, range, number, err);
}

bool json_as_switch(const json_t *json, bool *on, struct error *err)
{
    AUTO_FREE char *text = json_as_text(json, err);
    return text && value_switch(text, on, err);
}

bool json_as_choice(const json_t *json, const struct choice *choices, int *value, struct error *err)
{
    AUTO_FREE char *text = json_as_text(json, err);
    return text && value_choice(text, choices, value, err);
}

json_t *json_unfold(const json_t *json, struct error *err)
{
    const char *text = json_is_string(json) ? json_string_value(json) : "";
    return json_begins(text + strspn(text, "[ \t\n")) ? json_parse(text, err)
                                                      : json_incref((json_t *)json);
}

json_t *json_as_list(const json_t *json, struct error *err)
{
    if (json_is_array(json))
        return json_incref((json_t *)json);
    AUTO_FREE char *text = json_as_text(json, err);
    if (!text)
        return NULL;
    /* A template writes a list with its brackets. Between semicolons, a comma is a point. */
    char *rest = text + strspn(text, "[( \t\n");
    char *end = rest + strlen(rest);
    while (end > rest && strchr("]),; \t\n", end[-1]))
        *--end = '\0';
    const char *separators = strchr(rest, ';') ? ";" : (strchr(rest, ',') ? "," : NULL);
    json_t *list = json_array();
    while (rest && *rest) {
        const char *part = strsep(&rest, separators ? separators : " \t\n");
        if (*part || separators)
            json_array_append_new(list, json_string(part));
    }
    return list;
}

bool json_as_reading(const json_t *json, struct range range, double *number, struct error *err)
{
    *number = NAN;
    return json_is_null(json) ||
           (json_is_string(json) && value_is_no_reading(json_string_value(json))) ||
           json_as_number(json, range, number, err);
}

bool json_as_whole(const json_t *json, struct range range, int *whole, struct error *err)
{
    double number;
    if (!json_as_number(json, range, &number, err))
        return false;
    *whole = lround(number);
    return *whole == number || FAIL(err, ERROR_INVALID, "%g is not a whole number", number);
}

json_t *json_from_number(double number)
{
    bool whole = number == trunc(number) && fabs(number) < 1e15;
    return whole ? json_integer((json_int_t)number) : json_real(number);
}

json_t *json_from_text(const char *text)
{
    AUTO_FREE char *scrubbed = charset_scrub(text);
    return json_string(scrubbed);
}

bool json_lists(const json_t *list, const char *text)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (strcmp(json_string_value(json_array_get(list, i)), text) == 0)
            return true;
    return false;
}

void json_add_once(json_t *list, const char *text)
{
    if (!json_lists(list, text))
        json_array_append_new(list, json_string(text));
}
