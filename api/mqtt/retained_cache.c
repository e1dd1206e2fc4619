#include "api/mqtt/retained_cache.h"

#include <inttypes.h>
#include <string.h>

#include "daemon/util/buffer.h"

/* Digests; 0 stands for none. */
struct entry {
    uint64_t address;  /* the panel and the topic */
    uint64_t shape;    /* of the panel that took it; 0 if it was refused */
    uint64_t retained; /* what the broker is known to hold there */
    uint64_t untold;   /* a later message, which it may hold instead */
};

struct retained_cache {
    bool has_refusal; /* of a live message that the broker may have retained */
    size_t count;
    struct entry entries[RETAINED_CACHE_MAX]; /* the last to change comes last */
};

struct retained_cache *retained_cache_new(void)
{
    return NEW(struct retained_cache);
}

void retained_cache_free(struct retained_cache *cache)
{
    free(cache);
}

/* `index` is that of the entry to replace, or the count. */
static void store(struct retained_cache *cache, size_t index, struct entry entry)
{
    if (index == RETAINED_CACHE_MAX)
        index = 0;
    if (index < cache->count)
        memmove(&cache->entries[index], &cache->entries[index + 1],
                (--cache->count - index) * sizeof entry);
    cache->entries[cache->count++] = entry;
}

uint64_t retained_cache_shape_of(const struct panel_config *panel)
{
    const struct canvas *canvas = &panel->canvas;
    AUTO_FREE char *shape = xasprintf("%s %d %dx%d %s %dx%d+%d+%d", panel->name, panel->digits,
                                      panel->width, panel->height, canvas->group ?: "",
                                      canvas->width, canvas->height, canvas->x, canvas->y);
    return digest_add_text(DIGEST_START, shape);
}

struct fingerprint fingerprint_of(const struct message *message, const char *name,
                                  const struct panel_config *panel)
{
    if (message->arrival == ARRIVAL_PASSING)
        return (struct fingerprint){ARRIVAL_PASSING};
    return (struct fingerprint){
        message->arrival,
        digest_add_text(digest_add_text(DIGEST_START, name), message->topic),
        panel ? retained_cache_shape_of(panel) : 0,
        digest_add(DIGEST_START + message->oversized, message->payload, message->size),
    };
}

/* The count, if there is none. */
static size_t index_of(const struct retained_cache *cache, uint64_t address)
{
    size_t index = 0;
    while (index < cache->count && cache->entries[index].address != address)
        index++;
    return index;
}

bool retained_cache_note(struct retained_cache *cache, struct fingerprint fingerprint)
{
    if (fingerprint.arrival == ARRIVAL_PASSING)
        return true;
    size_t index = index_of(cache, fingerprint.address);
    struct entry before = index < cache->count ? cache->entries[index] : (struct entry){0};
    uint64_t payload = fingerprint.payload;
    bool reshaped = fingerprint.shape && before.shape && fingerprint.shape != before.shape;
    bool is_new = fingerprint.arrival != ARRIVAL_REPLAYED || reshaped ||
                  (payload != before.retained && payload != before.untold);

    struct entry after = {fingerprint.address, is_new ? fingerprint.shape : before.shape, payload};
    if (fingerprint.arrival == ARRIVAL_UNTOLD) {
        after.retained = before.retained;
        after.untold = payload;
    }
    if (memcmp(&before, &after, sizeof after) != 0)
        store(cache, index, after);
    return is_new;
}

void retained_cache_note_refusal(struct retained_cache *cache, struct fingerprint fingerprint)
{
    size_t index = index_of(cache, fingerprint.address);
    if (index == cache->count)
        return;
    struct entry *entry = &cache->entries[index];
    if (entry->retained == fingerprint.payload) {
        entry->shape = 0;
    } else if (entry->untold == fingerprint.payload) {
        entry->untold = 0;
        cache->has_refusal = true;
    }
}

bool retained_cache_prune(struct retained_cache *cache, const struct display *display)
{
    uint64_t forgotten[1 + PANELS_MAX] = {0};
    size_t forgotten_count = 1;
    for (size_t i = 0; i < display_panel_count(display); i++)
        if (!panel_revision(display_panel(display, i)))
            forgotten[forgotten_count++] =
                retained_cache_shape_of(panel_config(display_panel(display, i)));

    size_t kept = 0;
    for (size_t i = 0; i < cache->count; i++) {
        size_t at = 0;
        while (at < forgotten_count && forgotten[at] != cache->entries[i].shape)
            at++;
        if (at == forgotten_count)
            cache->entries[kept++] = cache->entries[i];
    }
    bool needs_replay = kept < cache->count || cache->has_refusal;
    cache->count = kept;
    cache->has_refusal = false;
    return needs_replay;
}

json_t *retained_cache_to_json(const struct retained_cache *cache)
{
    json_t *json = json_array();
    for (const struct entry *entry = cache->entries; entry < cache->entries + cache->count; entry++)
        json_array_append_new(json, json_sprintf("%" PRIx64 " %" PRIx64 " %" PRIx64 " %" PRIx64,
                                                 entry->address, entry->shape, entry->retained,
                                                 entry->untold));
    return json;
}

static bool read_entry(const char *text, struct entry *entry)
{
    uint64_t *const fields[] = {&entry->address, &entry->shape, &entry->retained, &entry->untold};
    for (size_t i = 0; text && i < COUNT_OF(fields); i++) {
        char *end;
        *fields[i] = strtoull(text, &end, 16);
        text = end == text ? NULL : end;
    }
    return text && !*text;
}

bool retained_cache_from_json(struct retained_cache *cache, const json_t *json, struct error *err)
{
    size_t count = json_array_size(json);
    bool sound = json_is_array(json) && count <= RETAINED_CACHE_MAX;
    AUTO_FREE struct entry *entries = NEW_ARRAY(struct entry, sound ? count + 1 : 1);
    for (size_t i = 0; sound && i < count; i++)
        sound = read_entry(json_string_value(json_array_get(json, i)), &entries[i]);
    if (!sound)
        return FAIL(err, ERROR_INVALID, "the record of retained commands is damaged");
    memcpy(cache->entries, entries, count * sizeof *entries);
    cache->count = count;
    return true;
}
