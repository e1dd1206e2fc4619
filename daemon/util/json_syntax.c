/* Parsing JSON, and saying in plain words why a text is none. */
#include <ctype.h>
#include <string.h>

#include "daemon/util/buffer.h"
#include "daemon/util/json.h"

#define SPACES " \t\n"

/* The size of the string that starts here, with its quotes; or else 1. */
static size_t step_size(const char *text)
{
    if (*text != '"')
        return 1;
    size_t size = 1;
    while (text[size] && text[size] != '"')
        size += text[size] == '\\' && text[size + 1] ? 2 : 1;
    return size + (text[size] == '"');
}

static int depth_of(const char *text)
{
    int depth = 0, deepest = 0;
    for (const char *c = text; *c; c += step_size(c)) {
        depth += (*c == '{' || *c == '[') - (*c == '}' || *c == ']');
        deepest = MAX(deepest, depth);
    }
    return deepest;
}

static bool check_size(const char *text, struct error *err)
{
    if (strlen(text) > JSON_SIZE_MAX)
        return FAIL(err, ERROR_TOO_LARGE,
                    "the JSON is %zu bytes, and the limit is %d; send a large picture to bitmap",
                    strlen(text), JSON_SIZE_MAX);
    return true;
}

static bool check_depth(const char *text, struct error *err)
{
    if (depth_of(text) > JSON_DEPTH_MAX)
        return FAIL(err, ERROR_TOO_LARGE, "the JSON nests deeper than %d levels; flatten it",
                    JSON_DEPTH_MAX);
    return true;
}

bool json_begins(const char *text)
{
    return text[strspn(text, " \t\n")] == '{';
}

/* The size of the NaN or Infinity that starts here, in any language's spelling; or else 0. */
static size_t non_finite_size(const char *text)
{
    static const char *const words[] = {"nan", "inf", "infinity"};
    size_t sign = *text == '-' || *text == '+';
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strncasecmp(text + sign, words[i], strlen(words[i])) == 0 &&
            strchr(",]}" SPACES, text[sign + strlen(words[i])]))
            return sign + strlen(words[i]);
    return 0;
}

/* Each such value becomes a string; or a 0 as wide as itself, so that no column moves. */
static char *replace_non_finite(const char *text, bool keeps_columns)
{
    struct buffer out = {0};
    bool value_is_due = false;
    while (*text) {
        size_t size = value_is_due ? non_finite_size(text) : 0;
        if (!strchr(SPACES, *text))
            value_is_due = strchr(":[,", *text) != NULL;
        if (size && keeps_columns)
            buffer_printf(&out, "%*s", (int)size, "0");
        else if (size)
            buffer_printf(&out, "\"%.*s\"", (int)size, text);
        else
            buffer_append(&out, text, size = step_size(text));
        text += size;
    }
    return buffer_take(&out);
}

/* As in 21,5. */
static bool ends_in_decimal_comma(const char *text, const char *end)
{
    const char *digits = end;
    while (digits > text && isdigit((unsigned char)digits[-1]))
        digits--;
    return digits < end && digits - text >= 2 && digits[-1] == ',' &&
           isdigit((unsigned char)digits[-2]);
}

/* What is to be seen where the parser stopped. `end` is just past the token that it refused. */
static const char *cause_at(const char *text, const char *end)
{
    if (end == text)
        return NULL;
    const char *last = end - 1, *before = last;
    while (before > text && strchr(SPACES, *--before)) {
    }
    if (*last == '#' || (*last == '/' && *end && strchr("/*", *end)))
        return "JSON has no comments; remove this one";
    if (strchr("}]", *last) && *before == ',')
        return "a trailing comma comes before the closing bracket; remove it";
    if (strchr("}],", *last) && *before == ':')
        return "a key has no value; give it one, or null";
    if (ends_in_decimal_comma(text, end))
        return "decimals take a point, not a comma";
    return NULL;
}

static bool stands_outside_strings(const char *text, const char *character)
{
    for (; *text; text += step_size(text))
        if (strncmp(text, character, strlen(character)) == 0)
            return true;
    return false;
}

/* The usual ways in which JSON is spoilt as a whole before it is sent. */
static const char *cause_in_whole(const char *text)
{
    text += strspn(text, SPACES);
    if (*text == '\'')
        return "leave out the single quotes around it, which cmd.exe passes on";
    if (*text == '`')
        return "leave out the ``` lines around it, which are Markdown";
    if (*text != '{' && *text != '[')
        return "send an object such as {\"text\": \"hello\"}";
    if (text[strspn(text, "{[" SPACES)] == '\'')
        return "JSON needs double quotes; in a Home Assistant template, add | to_json";
    if (stands_outside_strings(text, "\u201c") || stands_outside_strings(text, "\u201d"))
        return "JSON needs straight double quotes, not curly ones";
    if (stands_outside_strings(text, "\u00a0"))
        return "it has no-break spaces, as copied from a web page; use plain ones";
    if (*text == '{' && text[strspn(text, "{" SPACES)] && !strchr(text, '"'))
        return "keys and texts need double quotes, which a shell may have removed";
    return NULL;
}

/* The first row whose words are in jansson's message wins. Its codes tell too few cases apart. */
static const char *cause_in_words(const char *message)
{
    static const char *const causes[][2] = {
        {"\\u0000 is not", "a text holds a NUL (\\u0000); remove it"},
        {"NUL byte", "a key holds a NUL (\\u0000); remove it"},
        {"duplicate object key", "this key is a duplicate; give each key once"},
        {"unexpected newline", "a text runs past the end of its line; close its quotes, or write "
                               "the line end as \\n"},
        {"control character", "a text holds a tab or another control character; write it as an "
                              "escape such as \\t"},
        {"invalid escape", "a backslash starts no escape; write a backslash as \\\\"},
        {"invalid Unicode", "a \\u escape is half of a character; send the whole, or as UTF-8"},
        {"too big", "the number is too large; put it in quotes"},
        {"number overflow", "the number is too large; send a smaller one"},
        {"end of file expected", "more follows the end; send one object, and check its brackets"},
        {"premature end", "it ends inside a text; add the closing quote"},
        {"near end of file", "it ends too early; add the closing bracket"},
        {"':' expected", "a colon must follow the key"},
        {"string or '}' expected", "a key in double quotes must stand here"},
        {"' expected", "a comma or a closing bracket must stand here; inside a text, write a "
                       "quote as \\\""},
    };
    for (size_t i = 0; i < COUNT_OF(causes); i++)
        if (strstr(message, causes[i][0]))
            return causes[i][1];
    return "this is no value; put a text in double quotes, write true, false and null in lower "
           "case, and a number as in 7 or 0.5";
}

static json_t *load(const char *text, json_error_t *fault)
{
    return json_loads(text, JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, fault);
}

static void explain(const char *text, const json_error_t *fault, struct error *err)
{
    enum json_error_code code = json_error_code(fault);
    bool is_stray = code == json_error_invalid_syntax || code == json_error_end_of_input_expected;
    const char *cause = is_stray ? cause_at(text, text + fault->position) : NULL;
    cause = cause ?: cause_in_whole(text) ?: cause_in_words(fault->text);
    /* What jansson quotes is the token at fault. */
    const char *token = strstr(fault->text, " near '");
    error_set(err, ERROR_INVALID, "not valid JSON at line %d, column %d%s%s: %s", fault->line,
              fault->column, token ? "," : "", token ?: "", cause);
}

json_t *json_parse(const char *text, struct error *err)
{
    return check_size(text, err) ? json_parse_any_size(text, err) : NULL;
}

json_t *json_parse_any_size(const char *text, struct error *err)
{
    if (!check_depth(text, err))
        return NULL;
    json_error_t fault;
    json_t *json = load(text, &fault);
    if (json)
        return json;

    AUTO_FREE char *padded = replace_non_finite(text, true);
    AUTO_FREE char *quoted = replace_non_finite(text, false);
    AUTO(json_decref) json_t *trial = load(padded, &fault);
    json = trial ? load(quoted, &fault) : NULL;
    if (!json)
        explain(trial ? quoted : padded, &fault, err);
    return json;
}
