#include <glob.h>
#include <string.h>

#include "daemon/content/keys.h"
#include "daemon/render/time/zone.h"
#include "daemon/util/value.h"

/* Zone names start with a capital. The other files are tables, or copies of the whole tree. */
#define ZONE_FILES ZONE_FOLDER "[A-Z]*{,/*,/*/*}"
#define globfree_auto globfree

enum { OFFSET_MAX_S = 14 * 3600, OFFSET_STEP_S = 15 * 60, ABBREVIATION_LENGTH_MAX = 5 };

static bool read_offset(const char *text, int *offset_s)
{
    bool named = strncasecmp(text, "UTC", 3) == 0 || strncasecmp(text, "GMT", 3) == 0;
    text += named ? 3 : 0;
    *offset_s = 0;
    if (!*text)
        return named;
    return strchr("+-", *text) && rule_read_span(&text, offset_s) && !*text &&
           abs(*offset_s) <= OFFSET_MAX_S && *offset_s % OFFSET_STEP_S == 0;
}

static const char *city_of(const char *name)
{
    return strrchr(name, '/') ? strrchr(name, '/') + 1 : name;
}

/* A city that is spelt differently and also lies in another region is another city. */
static bool is_elsewhere(const char *typed, const char *name, size_t distance)
{
    return distance && strchr(typed, '/') && strncasecmp(typed, name, 2) != 0;
}

/* Suggests a zone by its city, because people often omit the region or get it wrong. */
static void refuse(const char *typed, const glob_t *files, struct error *err)
{
    struct suggestion suggestion = {.typed = city_of(typed)};
    const char *nearest = NULL;
    for (size_t i = 0; i < files->gl_pathc; i++) {
        const char *name = files->gl_pathv[i] + strlen(ZONE_FOLDER), *city = city_of(name);
        /* Etc/GMT+2 lies to the west, which nobody who mistypes an offset means. */
        if (*city && !strpbrk(city, "0123456789"))
            suggestion_offer(&suggestion, city);
        if (suggestion.nearest == city)
            nearest = name;
    }
    error_set(err, ERROR_INVALID, "there is no time zone \"%.70s\"; ", typed);
    /* An abbreviation such as CEST is not a misspelt city, so it gets no suggestion. */
    bool is_abbreviation =
        strlen(typed) <= ABBREVIATION_LENGTH_MAX && !strpbrk(typed, "/abcdefghijklmnopqrstuvwxyz");
    if (!nearest)
        error_append(err, "install tzdata, or give an offset such as UTC+2");
    else if (!is_abbreviation && suggestion_is_close(&suggestion) &&
             !is_elsewhere(typed, nearest, suggestion.distance))
        error_append(err, "did you mean \"%s\"?", nearest);
    else
        error_append(err, "give a name such as Europe/Berlin, or an offset such as UTC+2");
}

struct zone *zone_from_text(const char *text, struct error *err)
{
    AUTO_FREE char *typed = value_bare(text);
    int offset_s;
    if (read_offset(typed, &offset_s))
        return zone_new_fixed(offset_s);
    for (char *space = typed; (space = strchr(space, ' '));)
        *space = '_';

    /* What was typed is only compared with the files that exist. It never becomes a path. */
    AUTO(globfree) glob_t files = {0};
    glob(ZONE_FILES, GLOB_BRACE | GLOB_MARK, NULL, &files);
    for (size_t i = 0; i < files.gl_pathc; i++)
        if (*city_of(typed) && strcasecmp(files.gl_pathv[i] + strlen(ZONE_FOLDER), typed) == 0)
            return zone_read(files.gl_pathv[i], err);
    refuse(typed, &files, err);
    return NULL;
}
