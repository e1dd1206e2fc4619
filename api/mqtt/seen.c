#include "api/mqtt/seen.h"

#include <inttypes.h>
#include <string.h>

#include "daemon/util/digest.h"

/* Digests; 0 stands for none. */
struct entry {
    uint64_t address;  /* the panel and the topic */
    uint64_t shape;    /* of the panel that took it */
    uint64_t retained; /* what the broker is known to hold there */
    uint64_t untold;   /* a later message, which it may hold instead */
};

struct seen {
    size_t count;
    struct entry entries[SEEN_MAX]; /* the last to change comes last */
};

struct seen *seen_new(void)
{
    return NEW(struct seen);
}

void seen_free(struct seen *seen)
{
    free(seen);
}

/* `index` is that of the entry to replace, or the count. */
static void store(struct seen *seen, size_t index, struct entry entry)
{
    if (index == SEEN_MAX)
        index = 0;
    if (index < seen->count)
        memmove(&seen->entries[index], &seen->entries[index + 1],
                (--seen->count - index) * sizeof entry);
    seen->entries[seen->count++] = entry;
}

static uint64_t shape_of(const struct panel_config *panel)
{
    const struct canvas *canvas = &panel->canvas;
    AUTO_FREE char *shape = xasprintf("%s %d %dx%d %s %dx%d+%d+%d", panel->name, panel->digits,
                                      panel->width, panel->height, canvas->group ?: "",
                                      canvas->width, canvas->height, canvas->x, canvas->y);
    return digest_add_text(DIGEST_START, shape);
}

struct sighting sighting_of(const struct message *message, const char *name,
                            const struct panel_config *panel)
{
    if (message->arrival == ARRIVAL_PASSING)
        return (struct sighting){ARRIVAL_PASSING};
    return (struct sighting){
        message->arrival,
        digest_add_text(digest_add_text(DIGEST_START, name), message->topic),
        panel ? shape_of(panel) : 0,
        digest_add(DIGEST_START + message->oversized, message->payload, message->size),
    };
}

/* The count, if there is none. */
static size_t index_of(const struct seen *seen, uint64_t address)
{
    size_t index = 0;
    while (index < seen->count && seen->entries[index].address != address)
        index++;
    return index;
}

bool seen_note(struct seen *seen, struct sighting sighting)
{
    if (sighting.arrival == ARRIVAL_PASSING)
        return true;
    size_t index = index_of(seen, sighting.address);
    struct entry before = index < seen->count ? seen->entries[index] : (struct entry){0};
    uint64_t payload = sighting.payload;
    bool is_new = sighting.arrival != ARRIVAL_REPLAYED ||
                  (payload != before.retained && payload != before.untold);

    struct entry after = {sighting.address, is_new ? sighting.shape : before.shape, payload};
    if (sighting.arrival == ARRIVAL_UNTOLD) {
        after.retained = before.retained;
        after.untold = payload;
    }
    if (memcmp(&before, &after, sizeof after) != 0)
        store(seen, index, after);
    return is_new;
}

void seen_note_refusal(struct seen *seen, struct sighting sighting)
{
    size_t index = index_of(seen, sighting.address);
    if (index < seen->count && seen->entries[index].retained == sighting.payload)
        seen->entries[index].shape = 0;
}

void seen_take_layout(struct seen *seen, const struct layout *layout)
{
    uint64_t shapes[PANELS_MAX];
    for (size_t panel = 0; panel < layout->panel_count; panel++)
        shapes[panel] = shape_of(&layout->panels[panel]);

    size_t kept = 0;
    for (size_t i = 0; i < seen->count; i++)
        for (size_t panel = 0; panel < layout->panel_count; panel++)
            if (seen->entries[i].shape == shapes[panel])
                seen->entries[kept++] = seen->entries[i];
    seen->count = kept;
}

json_t *seen_to_json(const struct seen *seen)
{
    json_t *json = json_array();
    for (const struct entry *entry = seen->entries; entry < seen->entries + seen->count; entry++)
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

bool seen_from_json(struct seen *seen, const json_t *json, struct error *err)
{
    size_t count = json_array_size(json);
    bool sound = json_is_array(json) && count <= SEEN_MAX;
    AUTO_FREE struct entry *entries = NEW_ARRAY(struct entry, sound ? count + 1 : 1);
    for (size_t i = 0; sound && i < count; i++)
        sound = read_entry(json_string_value(json_array_get(json, i)), &entries[i]);
    if (!sound)
        return FAIL(err, ERROR_INVALID, "the record of retained messages is damaged; remove it");
    memcpy(seen->entries, entries, count * sizeof *entries);
    seen->count = count;
    return true;
}
