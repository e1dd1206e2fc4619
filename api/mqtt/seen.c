#include "api/mqtt/seen.h"

#include <inttypes.h>
#include <string.h>

#include "daemon/util/digest.h"

/* Digests; 0 stands for none. */
struct entry {
    uint64_t address;  /* the panel and the topic */
    uint64_t retained; /* what the broker is known to hold there */
    uint64_t untold;   /* a later message, which it may hold instead */
};

struct seen {
    uint64_t change_count;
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
    seen->change_count++;
}

bool seen_note(struct seen *seen, const char *panel, const struct message *message)
{
    if (message->arrival == ARRIVAL_PASSING)
        return true;
    uint64_t address = digest_add_text(digest_add_text(DIGEST_START, panel), message->topic);
    size_t index = 0;
    while (index < seen->count && seen->entries[index].address != address)
        index++;

    uint64_t sum = digest_add(DIGEST_START + message->oversized, message->payload, message->size);
    struct entry before = index < seen->count ? seen->entries[index] : (struct entry){address};
    struct entry after = message->arrival == ARRIVAL_UNTOLD
                             ? (struct entry){address, before.retained, sum}
                             : (struct entry){address, sum};
    if (memcmp(&before, &after, sizeof after) != 0)
        store(seen, index, after);
    return message->arrival != ARRIVAL_REPLAYED || (sum != before.retained && sum != before.untold);
}

uint64_t seen_change_count(const struct seen *seen)
{
    return seen->change_count;
}

json_t *seen_to_json(const struct seen *seen)
{
    json_t *json = json_array();
    for (const struct entry *entry = seen->entries; entry < seen->entries + seen->count; entry++)
        json_array_append_new(json, json_sprintf("%" PRIx64 " %" PRIx64 " %" PRIx64, entry->address,
                                                 entry->retained, entry->untold));
    return json;
}

static bool read_entry(const char *text, struct entry *entry)
{
    uint64_t *const fields[] = {&entry->address, &entry->retained, &entry->untold};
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
    seen->change_count++;
    return true;
}
