/*
 * Pages that take their value from a topic. The value only ever fills one content key of a page
 * that the config describes, so a message can never act as a command.
 */
#pragma once

#include "daemon/content/builder.h"
#include "daemon/content/payload.h"
#include "daemon/panel/panel.h"

#define FOLLOWS_MAX 2048
#define FOLLOW_MAP_MAX 64

/* Content keys that are ready to be read again for every value. */
struct page_template {
    json_t *keys;            /* in lower case, and without those for the picture; or NULL */
    struct picture *picture; /* or NULL */
};

/* One entry of a map. It has either keys or a replacement, or else it hides the page. */
struct follow_entry {
    char *value;
    struct page_template overlay;
    char *replacement; /* stands in for the value */
};

struct follow {
    char *topic;
    char *path;     /* NULL for the whole payload */
    const char *as; /* the content key that gets the value; NULL for number or text, as it fits */
    double scale, offset;
    struct page_template page;
    struct follow_entry *map;
    size_t map_count;
};

void follow_free(struct follow *follow);

/* follow_template.c */

/* Whether the page's keys show that it expects a number. */
bool follow_is_numeric(const struct follow *follow);
/*
 * Reads the page's keys into the builder, with those of `entry` laid over them and the value in its
 * place. `entry` may be NULL. A NULL value gives dashes.
 */
bool follow_build(const struct follow *follow, const struct follow_entry *entry, const char *value,
                  struct content_builder *builder, struct error *err);

/* follow.c */

enum follow_outcome {
    FOLLOW_TAKEN,   /* the panel has been advanced and changed, and needs a commit */
    FOLLOW_KNOWN,   /* it is a replay of the value that the page has */
    FOLLOW_REFUSED, /* it is of no use; the page's reading says why */
};

/* Offers a message to the page at that position in the panel's config. */
enum follow_outcome follow_receive(struct panel *panel, size_t index, struct payload *payload,
                                   int64_t now_us);
/* Shows the reading that a restored page holds. */
bool follow_resume(struct config_page *page, struct error *err);
