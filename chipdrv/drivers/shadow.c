#include "chipdrv/drivers/shadow.h"

enum { UNKNOWN = -1 };

void shadow_forget(struct shadow *shadow)
{
    for (size_t i = 0; i < shadow->size; i++)
        shadow->held[i] = UNKNOWN;
}

/* Returns the first cell at or after `from` that must be sent, or the size if there is none. */
static size_t next_stale(const struct shadow *shadow, size_t from)
{
    while (from < shadow->size && shadow->held[from] == shadow->wanted[from])
        from++;
    return from;
}

bool shadow_is_stale(const struct shadow *shadow)
{
    return next_stale(shadow, 0) < shadow->size;
}

bool shadow_next_run(const struct shadow *shadow, struct run_limits limits, struct run *run)
{
    size_t start = next_stale(shadow, run->start + run->length);
    size_t end = start;
    for (size_t cell = start; cell < shadow->size; cell = next_stale(shadow, end)) {
        if (cell - end > limits.max_gap || cell - start >= limits.max_length)
            break;
        end = cell + 1;
    }
    *run = (struct run){start, end - start};
    return end > start;
}

void shadow_commit(struct shadow *shadow, struct run run)
{
    for (size_t i = run.start; i < run.start + run.length; i++)
        shadow->held[i] = shadow->wanted[i];
}
