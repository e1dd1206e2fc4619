#include <ctype.h>
#include <string.h>

#include "config/tree/node.h"
#include "daemon/util/charset.h"

#define NO_BREAK_SPACE "\u00a0"

/* The first row whose `problem` occurs in libyaml's message gives the advice. */
static const struct {
    const char *problem;
    const char *advice;
    bool at_opening; /* the fault shows late; point at where the construct began */
} advices[] = {
    {"',' or ']'", "this [ is not closed; add the ], or a missing comma", true},
    {"',' or '}'", "this { is not closed; add the }, or a missing comma", true},
    {"unexpected end of stream", "this quote is not closed; add the closing one", true},
    {"could not find expected ':'", "this is not `key: value`; add a colon and a space", true},
    {"mapping values are not allowed",
     "a colon cannot stand here; line this key up with its neighbours, check that the line above "
     "has a space after its colon, or put the value in quotes"},
    {"unexpected ':'", "this key runs into what follows; add a space after its colon", true},
    {"<document start>",
     "this does not belong to what is above; start every section at the margin"},
    {"expected key", "this does not line up with the keys above; fix its indentation or quotes"},
    {"expected '-'", "this does not line up with the list above; fix its indentation"},
    {"cannot start any token", "a value cannot start with this character; put it in quotes"},
    {"escape", "a backslash starts an escape within double quotes; use single quotes"},
    {"node content", "a value is missing; write it, or remove the stray comma or bracket"},
    {"control characters", "a control character is not text; remove it"},
};

static struct place place_of(const char *text, const char *at, const char *file)
{
    struct text_spot spot = text_spot_of(text, at);
    return (struct place){file, spot.line, spot.column};
}

static const char *next_line(const char *line)
{
    line = strchrnul(line, '\n');
    return *line ? line + 1 : line;
}

static bool is_no_break_space(const char *text)
{
    return strncmp(text, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) == 0;
}

bool syntax_check_spaces(const char *text, const char *file, struct error *err)
{
    for (const char *line = text; *line; line = next_line(line)) {
        const char *first = line + strspn(line, " ");
        if (is_no_break_space(first))
            return FAIL_AT(place_of(text, first, file), err,
                           "a no-break space cannot indent YAML; use plain spaces");
        const char *past_key = first;
        while (isalnum((unsigned char)*past_key) || *past_key == '_' || *past_key == '-')
            past_key++;
        past_key += *past_key == ':';
        if (is_no_break_space(past_key))
            return FAIL_AT(place_of(text, past_key, file), err,
                           "to YAML, a no-break space is a letter; use a plain space");
    }
    return true;
}

/* Two faults that libyaml reports in many ways are plain from the line itself. */
static bool check_line(const char *text, struct place place, struct error *err)
{
    const char *start = text;
    for (size_t i = 1; i < place.line; i++)
        start = next_line(start);
    AUTO_FREE char *line = xmemdup(start, strcspn(start, "#\n"));

    const char *tab = memchr(line, '\t', strspn(line, " \t-"));
    if (tab)
        return FAIL_AT(place_of(text, start + (tab - line), place.file), err,
                       "a tab cannot indent YAML; use spaces");

    const char *bracket = strchr(line, '[');
    if (bracket && strstr(bracket, "::") && !strpbrk(line, "\"'"))
        return FAIL_AT(place_of(text, start + (bracket - line), place.file), err,
                       "YAML reads [ as a list; put an IPv6 address in quotes: \"[::1]:1680\"");
    return true;
}

void syntax_explain(const yaml_parser_t *parser, const char *text, const char *file,
                    struct error *err)
{
    struct place place = {file, parser->problem_mark.line + 1, parser->problem_mark.column + 1};
    struct place opening = {file, parser->context_mark.line + 1, parser->context_mark.column + 1};
    if (parser->error == YAML_READER_ERROR)
        place = place_of(text, text + parser->problem_offset, file);
    else if (!check_line(text, place, err))
        return;

    const char *problem = parser->problem ? parser->problem : "out of memory";
    for (size_t i = 0; i < COUNT_OF(advices); i++) {
        if (strstr(problem, advices[i].problem)) {
            error_set(err, ERROR_INVALID, "%s", advices[i].advice);
            place_blame(advices[i].at_opening ? opening : place, err);
            return;
        }
    }
    error_set(err, ERROR_INVALID,
              "this is not YAML (%s); check the indentation, or put the value in quotes", problem);
    place_blame(place, err);
}
