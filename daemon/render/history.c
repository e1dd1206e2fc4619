#include "daemon/render/history.h"

#include <math.h>
#include <string.h>

static size_t size_for(int count)
{
    return sizeof(struct history) + count * sizeof(double);
}

struct history *history_new(int count, int64_t bucket_us)
{
    struct history *history = xcalloc(1, size_for(count));
    *history = (struct history){.value = NAN, .bucket_us = bucket_us, .count = count};
    for (int i = 0; i < count; i++)
        history->means[i] = NAN;
    return history;
}

/* Adds time to the last bucket. A running mean of equal values is exact, so a flat line is flat. */
static void fill(struct history *history, int64_t span_us)
{
    double *mean = &history->means[history->count - 1], value = history->value;
    history->filled_us += span_us;
    if (isnan(value) || !span_us)
        return;
    history->known_us += span_us;
    *mean = isnan(*mean) ? value : *mean + (value - *mean) * ((double)span_us / history->known_us);
}

void history_extend(struct history *history, int64_t passed_us)
{
    int64_t room_us = history->bucket_us - history->filled_us;
    fill(history, MIN(passed_us, room_us));
    if (passed_us < room_us)
        return;

    int count = history->count;
    int opened = MIN(1 + (passed_us - room_us) / history->bucket_us, (int64_t)count);
    memmove(history->means, history->means + opened, (count - opened) * sizeof(double));
    for (int i = count - opened; i < count; i++)
        history->means[i] = i < count - 1 ? history->value : NAN;
    history->filled_us = history->known_us = 0;
    fill(history, (passed_us - room_us) % history->bucket_us);
}

void history_copy(struct history *history, const struct history *other)
{
    if (history->count == other->count && history->bucket_us == other->bucket_us) {
        memcpy(history, other, size_for(other->count));
        return;
    }
    /* The other's buckets are played into ours, which are cleared by a whole span of gaps. */
    history->value = NAN;
    history_extend(history, history->count * history->bucket_us);
    for (int i = 0; i < other->count; i++) {
        history->value = other->means[i];
        history_extend(history, i < other->count - 1 ? other->bucket_us : other->filled_us);
    }
    history->value = other->value;
}

void history_read(const struct history *history, int64_t age_us, double *values)
{
    AUTO_FREE struct history *later = xmemdup(history, size_for(history->count));
    history_extend(later, age_us);
    memcpy(values, later->means, later->count * sizeof *values);
    values[later->count - 1] = later->value;
}

int64_t history_wait_us(const struct history *history, int64_t age_us)
{
    return history->bucket_us - (history->filled_us + age_us) % history->bucket_us;
}
