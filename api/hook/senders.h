/* The webhooks of other programs: a table of their shapes, each with a reader. */
#pragma once

#include <stdint.h>

#include "daemon/util/json.h"

/* A group of alerts is far larger than any content, and its sender would take a 413 as final. */
#define WEBHOOK_SIZE_MAX (512 * 1024)

/* One message, or the state of one alert, as a webhook reports it. */
struct report {
    char *text;  /* one plain line */
    char *icons; /* the names of suitable icons, separated by commas; or NULL */
    int priority;

    char *alert_id; /* NULL for an ordinary notification */
    bool resolved;
    uint64_t episode;    /* as in struct show_options */
    int truncated_count; /* likewise */
};

struct reports {
    struct report *list; /* one ordinary notification, or any number of alerts */
    size_t count;
    bool has_read_priority; /* the query's priority was read on the sender's own scale */
};

/*
 * Fills a zeroed struct, which the caller clears even on failure. `headers` and `query` are objects
 * of strings, or NULL. For ntfy and Gotify, they supply the title, message, priority and tags that
 * the body lacks.
 */
bool senders_read(const char *body, bool labelled_json, json_t *headers, json_t *query,
                  struct reports *reports, struct error *err);
void reports_clear(struct reports *reports);
#define reports_clear_auto reports_clear
