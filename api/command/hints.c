/* Texts that are shown as they came, but were probably meant as keys. */
#include <string.h>

#include "api/command/handlers.h"
#include "chipdrv/base/clock.h"
#include "daemon/util/log.h"

#define QUIET_US (60 * US_PER_S)

/* Not every text in brackets: [ALERT] is none. */
static bool is_list(const char *text)
{
    struct error unused;
    AUTO(json_decref) json_t *json = *text == '[' ? json_parse(text, &unused) : NULL;
    return json != NULL;
}

static bool is_quoted_object(const char *text)
{
    return (*text == '\'' || *text == '"') && json_begins(text + 1) && strchr(text, ':') &&
           strchr(text, '}');
}

static bool is_form(const char *text)
{
    return strncmp(text, "text=", strlen("text=")) == 0 || strstr(text, "&text=");
}

static const struct hint {
    bool (*fits)(const char *text);
    const char *what, *fix;
} hints[] = {
    {is_list, "a JSON list", "send each object by itself, or numbers as {\"chart\": [...]}"},
    {is_quoted_object, "a JSON object inside quotes",
     "leave out the outer quotes, which cmd.exe passes on and a second to_json adds"},
    {is_form, "a form", "send a JSON object, or put the keys in the query"},
};

void command_log_hint(const struct command *command, const char *text)
{
    static int64_t quiet_until_us[COUNT_OF(hints)];
    int64_t now_us = monotonic_us();
    text += strspn(text, " \t\n");
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        if (now_us < quiet_until_us[i] || !hints[i].fits(text))
            continue;
        quiet_until_us[i] = now_us + QUIET_US;
        log_line(LOG_NOTICE,
                 "panel %s: %s: the payload is %s, so it is shown as plain text; %s "
                 "(said at most once a minute)",
                 panel_name(command->panel), command->type->name, hints[i].what, hints[i].fix);
    }
}
