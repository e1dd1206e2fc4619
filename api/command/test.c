#include <string.h>

#include "api/command/handlers.h"
#include "chipdrv/base/clock.h"
#include "daemon/content/keys.h"
#include "daemon/util/form.h"

#define WALK_INTERVAL_US (500 * US_PER_MS)

enum { STEP_ON = PATTERN_WALK + 1, STEP_BACK };

static const struct choice patterns[] = {
    {"all", PATTERN_ALL},
    {"on", PATTERN_ALL},
    {"all on", PATTERN_ALL},
    {"", PATTERN_ALL},
    {"modules", PATTERN_MODULES},
    {"numbers", PATTERN_MODULES},
    {"walk", PATTERN_WALK},
    {"next", STEP_ON},
    {"previous", STEP_BACK},
    {"prev", STEP_BACK},
    {"off", PATTERN_OFF},
    {"stop", PATTERN_OFF},
    {NULL},
};

const char *pattern_name(enum pattern_kind kind)
{
    const struct choice *choice = patterns;
    while (choice->value != (int)kind)
        choice++;
    return choice->word;
}

static bool read_object(struct command *command, const char *text, struct error *err)
{
    AUTO(json_decref) json_t *json = fields_parse(text, err);
    const char *key;
    json_t *value;
    command->test.pattern = PATTERN_WALK;
    json_object_foreach (json, key, value) {
        bool read;
        if (strcasecmp(key, "pattern") == 0)
            read = json_as_choice(value, patterns, &command->test.pattern, err);
        else if (strcasecmp(key, "interval") == 0)
            read = span_from_json(value, &command->test.interval_us, err);
        else
            return FAIL(err, ERROR_INVALID, "there is no key \"%.70s\"; use pattern or interval",
                        key);
        if (!read)
            return FAIL_IN(err, "%s: ", key);
    }
    return json != NULL;
}

bool command_read_test(struct command *command, const struct request *request, struct error *err)
{
    AUTO_FREE char *text = request_text(request, err);
    command->test.interval_us = WALK_INTERVAL_US;
    if (text && (fields_begin(text) ? read_object(command, text, err)
                                    : value_choice(text, patterns, &command->test.pattern, err)))
        return true;
    return FAIL_IN(err, "test: ");
}

bool command_apply_test(struct command *command, UNUSED struct error *err)
{
    int pattern = command->test.pattern;
    if (pattern == STEP_ON || pattern == STEP_BACK)
        panel_step_walk(command->panel, pattern == STEP_ON ? 1 : -1);
    else
        panel_test(command->panel, pattern, command->test.interval_us);
    return true;
}
