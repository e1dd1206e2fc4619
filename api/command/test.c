#include <string.h>

#include "api/command/handlers.h"
#include "chipdrv/base/clock.h"
#include "config/boards/lists.h"
#include "daemon/content/keys.h"
#include "daemon/util/form.h"

#define WALK_INTERVAL_US (500 * US_PER_MS)
#define BETWEEN_BITS " \t\r\n,"

enum { STEP_ON = PATTERN_BITS + 1, STEP_BACK, UNNAMED };

static const struct choice patterns[] = {
    {"all", PATTERN_ALL},
    {"on", PATTERN_ALL},
    {"all on", PATTERN_ALL},
    {"", PATTERN_ALL},
    {"modules", PATTERN_MODULES},
    {"numbers", PATTERN_MODULES},
    {"walk", PATTERN_WALK},
    {"bits", PATTERN_BITS},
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

static bool read_text(const json_t *value, char **field, struct error *err)
{
    free(*field);
    *field = json_as_text(value, err);
    return *field != NULL;
}

static bool read_object(struct command *command, const char *text, struct error *err)
{
    AUTO(json_decref) json_t *json = fields_parse(text, err);
    const char *key;
    json_t *value;
    command->test.pattern = UNNAMED;
    json_object_foreach (json, key, value) {
        bool read;
        if (strcasecmp(key, "pattern") == 0)
            read = json_as_choice(value, patterns, &command->test.pattern, err);
        else if (strcasecmp(key, "interval") == 0)
            read = span_from_json(value, &command->test.interval_us, err);
        else if (strcasecmp(key, "bits") == 0)
            read = read_text(value, &command->bits, err);
        else if (strcasecmp(key, "module") == 0)
            read = read_text(value, &command->name, err);
        else
            return FAIL(err, ERROR_INVALID,
                        "there is no key \"%.70s\"; use pattern or interval, or bits and module",
                        key);
        if (!read)
            return FAIL_IN(err, "%s: ", key);
    }
    if (command->test.pattern == UNNAMED)
        command->test.pattern = command->bits ? PATTERN_BITS : PATTERN_WALK;
    if (command->test.pattern != PATTERN_BITS && (command->bits || command->name))
        return FAIL(err, ERROR_INVALID, "bits and module are only for the pattern bits");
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

/* With no name, it is the panel's first module. */
static bool find_placement(const struct panel *panel, const char *name, size_t *index,
                           struct error *err)
{
    const struct panel_config *config = panel_config(panel);
    AUTO_FREE char *its_name = NULL;
    for (*index = 0; *index < config->placement_count; ++*index) {
        const struct placement *at = &config->placements[*index];
        free(its_name);
        its_name = xasprintf("%s.%zu", panel_topology(panel)->chains[at->chain].name, at->module);
        if (!name || strcmp(name, its_name) == 0)
            return true;
    }
    return FAIL(err, ERROR_INVALID, "module: the panel has no \"%.70s\"; use one such as %s", name,
                its_name);
}

/* Reads `LINE/PLACE`, and moves `text` past it. */
static bool scan_bit(const char **text, struct ram_shape shape, int *bit, struct error *err)
{
    const char *word = *text, *end = word;
    *text += strcspn(word, BETWEEN_BITS);
    int size = (int)MIN(*text - word, 40);
    int line, place;
    if (!scan_number(&end, &line) || *end++ != '/' || !scan_number(&end, &place) || end != *text)
        return FAIL(err, ERROR_INVALID, "\"%.*s\" is not a RAM bit; write %s/%s, as in 2/4", size,
                    word, shape.line_name, shape.place_name);
    if (MAX(line, place) >= MODULE_RAM_BITS || !ram_shape_has(shape, line, place))
        return FAIL(err, ERROR_INVALID, "the chip has no %s/%s %.*s", shape.line_name,
                    shape.place_name, size, word);
    *bit = line * shape.line_bits + place;
    return true;
}

/* The bits are looked up only now, because a reload may come between reading and applying. */
static bool light_bits(struct command *command, struct error *err)
{
    size_t placement, count = 0;
    if (!find_placement(command->panel, command->name, &placement, err))
        return false;
    size_t chain = panel_config(command->panel)->placements[placement].chain;
    const struct board *board = panel_topology(command->panel)->chains[chain].board;

    bool is_listed[MODULE_RAM_BITS] = {0};
    AUTO_FREE struct probe *probes = NEW_ARRAY(struct probe, MODULE_RAM_BITS);
    for (const char *text = command->bits ?: ""; *(text += strspn(text, BETWEEN_BITS));) {
        int bit;
        if (!scan_bit(&text, ram_shape_of(board->family, board->commons), &bit, err))
            return FAIL_IN(err, "bits: ");
        if (!is_listed[bit])
            probes[count++] = (struct probe){placement, bit};
        is_listed[bit] = true;
    }
    panel_test_bits(command->panel, TAKE(probes), count);
    return true;
}

bool command_apply_test(struct command *command, struct error *err)
{
    int pattern = command->test.pattern;
    if (pattern == PATTERN_BITS)
        return light_bits(command, err) || FAIL_IN(err, "test: ");
    if (pattern == STEP_ON || pattern == STEP_BACK)
        panel_step_walk(command->panel, pattern == STEP_ON ? 1 : -1);
    else
        panel_test(command->panel, pattern, command->test.interval_us);
    return true;
}
