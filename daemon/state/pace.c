/* When to write saved state: soon enough for a power cut, and seldom enough for an SD card. */
#include <string.h>

#include "daemon/state/saver.h"

#define DELAY_US (1250 * US_PER_MS)
#define INTERVAL_US (30 * US_PER_S)
#define CLOCK_STEP_US (60 * US_PER_S)

static int add_bytes(const char *bytes, size_t size, void *digest)
{
    *(uint64_t *)digest = digest_add(*(uint64_t *)digest, bytes, size);
    return 0;
}

static void add_field(uint64_t *digest, const char *key, const json_t *value)
{
    *digest = digest_add_text(*digest, key);
    json_dump_callback(value, add_bytes, digest,
                       JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
}

/* These change as items take turns, which is not worth a write. */
static bool is_progress(const char *key)
{
    static const char *const keys[] = {"playback", "current", "shown", "lets_sleep"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (strcmp(key, keys[i]) == 0)
            return true;
    return false;
}

/*
 * A history counts as a lifetime does: a new number is a change already, and one that came and went
 * between two writes can wait. A timer or moving bar counts as both, as it also needs the clock.
 */
static void add_page(struct state_digest *digest, json_t *page)
{
    const char *key;
    json_t *value;
    json_object_foreach (page, key, value) {
        if (strcmp(key, "expires_us") == 0 || strcmp(key, "expires_wall_us") == 0 ||
            strcmp(key, "history") == 0)
            add_field(&digest->lifetimes, key, value);
        else if (!is_progress(key))
            add_field(&digest->content, key, value);
    }
    if (json_object_get(page, "running"))
        digest->lifetimes = digest_add_text(digest->lifetimes, "running");
}

/* Other programs decide how often a followed value changes, so it only counts as a renewal. */
static void add_config_page(struct state_digest *digest, json_t *page)
{
    const char *key;
    json_t *value;
    json_object_foreach (page, key, value)
        if (strcmp(key, "playback") != 0 && strcmp(key, "current") != 0)
            add_field(&digest->lifetimes, key, value);
    /* A timer that no topic drives is saved soon after its end, so that it does not end twice. */
    if (json_object_get(page, "running") && !json_object_get(page, "value"))
        add_field(&digest->content, "running", json_object_get(page, "running"));
}

/* The alerts' order changes with every turn, so their digests are summed. */
static void add_alerts(struct state_digest *digest, const json_t *alerts)
{
    const json_t *list = json_object_get(alerts, "list");
    for (size_t i = 0; i < json_array_size(list); i++) {
        struct state_digest one = {DIGEST_START, DIGEST_START};
        add_page(&one, json_array_get(list, i));
        digest->content += one.content;
        digest->lifetimes += one.lifetimes;
    }
}

struct state_digest state_digest(json_t *state)
{
    struct state_digest digest = {DIGEST_START, DIGEST_START};
    json_t *panels = json_object_get(state, "panels"), *record;
    const char *name;
    json_object_foreach (panels, name, record) {
        const json_t *pages = json_object_get(record, "pages");
        add_field(&digest.content, name, json_object_get(record, "settings"));
        add_field(&digest.content, "indicators", json_object_get(record, "indicators"));
        add_page(&digest, json_object_get(record, "default"));
        for (size_t i = 0; i < json_array_size(pages); i++)
            add_page(&digest, json_array_get(pages, i));
        add_field(&digest.content, "overrides", json_object_get(record, "overrides"));
        pages = json_object_get(record, "config_pages");
        for (size_t i = 0; i < json_array_size(pages); i++)
            add_config_page(&digest, json_array_get(pages, i));
        add_alerts(&digest, json_object_get(record, "alerts"));
    }
    add_field(&digest.content, "absent", json_object_get(state, "absent"));
    add_field(&digest.content, "mqtt", json_object_get(state, "mqtt"));
    add_field(&digest.content, "footprints", json_object_get(state, "footprints"));

    /* Lifetimes are measured against the file's wall time, so a step of the clock outdates it. */
    uint64_t lead_us = (uint64_t)json_integer_value(json_object_get(state, "wall_us")) -
                       json_integer_value(json_object_get(state, "monotonic_us"));
    if (digest.lifetimes != DIGEST_START || json_object_get(state, "absent"))
        digest.content += lead_us / CLOCK_STEP_US;
    return digest;
}

int64_t save_due_us(int64_t first_change_us, int64_t written_us)
{
    int64_t due_us = first_change_us + DELAY_US;
    return written_us == NEVER ? due_us : MAX(due_us, written_us + INTERVAL_US);
}

int64_t save_needed_us(struct state_digest saved, struct state_digest next, int64_t saved_us)
{
    if (next.content != saved.content)
        return 0;
    return next.lifetimes == saved.lifetimes ? NEVER : saved_us + RENEWAL_INTERVAL_US;
}
