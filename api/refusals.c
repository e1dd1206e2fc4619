#include "api/refusals.h"

#include <stdio.h>
#include <string.h>

#include "api/view/view.h"
#include "daemon/util/log.h"

enum { LISTED_MAX = 16, LOGGED_IN_A_BURST = 30, SECRET_START_SIZE = 16 };
enum { SECRET_SIZE_MIN = 4 }; /* a shorter one would turn up in every other word */

struct refusal {
    char source[300];
    struct error why;
    int64_t time_us;
    json_int_t count; /* how often it came while it was listed */
};

struct refusals {
    struct limited_log *log;
    struct refusal latest[LISTED_MAX]; /* the newest first */
    size_t count;
};

struct refusals *refusals_new(sd_event *loop)
{
    struct refusals *refusals = NEW(struct refusals);
    refusals->log = limited_log_new(loop, "refusals", LOGGED_IN_A_BURST);
    return refusals;
}

void refusals_free(struct refusals *refusals)
{
    limited_log_free(refusals->log);
    free(refusals);
}

/* An error may quote only the start of a long value, so the start of a secret is enough. */
static void blank_secret(char *text, const char *secret)
{
    size_t start_size = secret ? strnlen(secret, SECRET_START_SIZE) : 0;
    while (start_size >= SECRET_SIZE_MIN && (text = memmem(text, strlen(text), secret, start_size)))
        for (const char *c = secret; *c && *text == *c; c++)
            *text++ = '*';
}

static bool is_repeat(const struct refusal *a, const struct refusal *b)
{
    return strcmp(a->source, b->source) == 0 && strcmp(a->why.text, b->why.text) == 0;
}

void refusals_add(struct refusals *refusals, const struct config *config, const char *source,
                  const struct error *why)
{
    struct refusal refusal = {.why = *why, .time_us = monotonic_us(), .count = 1};
    snprintf(refusal.source, sizeof refusal.source, "%s", source);
    const char *secrets[] = {config->http.token, config->mqtt.password};
    for (size_t i = 0; i < COUNT_OF(secrets); i++) {
        blank_secret(refusal.source, secrets[i]);
        blank_secret(refusal.why.text, secrets[i]);
    }
    limited_log_line(refusals->log, LOG_WARNING, "refused %s: %s", refusal.source,
                     refusal.why.text);

    size_t index = 0;
    while (index < refusals->count && !is_repeat(&refusals->latest[index], &refusal))
        index++;
    if (index < refusals->count)
        refusal.count += refusals->latest[index].count;
    else if (index < LISTED_MAX)
        refusals->count++;
    else
        index--;
    memmove(refusals->latest + 1, refusals->latest, index * sizeof refusal);
    refusals->latest[0] = refusal;
}

json_t *refusals_to_json(const struct refusals *refusals)
{
    json_t *list = json_array();
    for (size_t i = 0; i < refusals->count; i++) {
        const struct refusal *refusal = &refusals->latest[i];
        json_array_append_new(
            list, json_pack("{so si so sI sI}", "source", json_from_text(refusal->source), "status",
                            view_problem_status(&refusal->why), "detail",
                            json_from_text(refusal->why.text), "count", refusal->count, "age",
                            (json_int_t)((monotonic_us() - refusal->time_us) / US_PER_S)));
    }
    return list;
}
