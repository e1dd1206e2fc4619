#include "daemon/render/si_unit.h"

#include <assert.h>
#include <string.h>

#include "chipdrv/base/memory.h"

/* Of two spellings, the first is the one that is written. Micro has a sign and a Greek letter. */
static const struct prefix {
    char text[3];
    int power;
} prefixes[] = {{"", 0},  {"\u00b5", -6}, {"\u03bc", -6}, {"m", -3}, {"k", 3},
                {"M", 6}, {"G", 9},       {"T", 12},      {"P", 15}};

static const struct base {
    char text[6];
    int power_min, power_max;
} bases[] = {
    {"W", -6, 15},     {"Wh", -3, 15},    {"Wp", 0, 12},   {"VA", -3, 9},  {"VAh", 0, 12},
    {"var", -3, 9},    {"varh", 0, 12},   {"V", -6, 6},    {"A", -6, 6},   {"Ah", -3, 3},
    {"\u03a9", -3, 9}, {"\u2126", -3, 9}, {"Ohm", -3, 9},  {"Hz", -3, 12}, {"J", -3, 15},
    {"N", -3, 6},      {"Pa", -3, 9},     {"lx", 0, 3},    {"lm", 0, 3},   {"g", -6, 3},
    {"m", -6, 3},      {"B", 0, 15},      {"B/s", 0, 15},  {"bit", 0, 15}, {"bit/s", 0, 15},
    {"b/s", 0, 15},    {"bps", 0, 15},    {"Sv/h", -6, 0},
};

bool si_unit_find(const char *text, struct si_unit *unit)
{
    text += strspn(text, " ");
    for (const struct prefix *prefix = prefixes; prefix < prefixes + COUNT_OF(prefixes); prefix++) {
        size_t size = strlen(prefix->text);
        if (strncmp(text, prefix->text, size) != 0)
            continue;
        for (const struct base *base = bases; base < bases + COUNT_OF(bases); base++) {
            if (strcmp(text + size, base->text) == 0 && prefix->power >= base->power_min &&
                prefix->power <= base->power_max) {
                *unit = (struct si_unit){base->text, prefix->power, base->power_max};
                return true;
            }
        }
    }
    return false;
}

const char *si_prefix(int power)
{
    size_t i = 0;
    while (i < COUNT_OF(prefixes) - 1 && prefixes[i].power != power)
        i++;
    assert(prefixes[i].power == power);
    return prefixes[i].text;
}
