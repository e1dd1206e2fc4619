#include "tests/bench/tools/stopwatch.h"

#include "chipdrv/base/memory.h"

static struct pins *inner_of(struct pins *pins)
{
    return ((struct stopwatch *)pins)->inner;
}

/* A driver reads the clock after each write. We share that reading, so as not to add a second. */
static int64_t now_ns(struct pins *pins)
{
    struct stopwatch *watch = (struct stopwatch *)pins;
    if (!watch->just_returned)
        return watch->inner->now_ns(watch->inner);
    watch->just_returned = false;
    return watch->returned_ns;
}

static void wait_until(struct pins *pins, int64_t time_ns)
{
    inner_of(pins)->wait_until(inner_of(pins), time_ns);
}

static bool timed_write(struct pins *pins, uint64_t levels, struct error *err)
{
    struct stopwatch *watch = (struct stopwatch *)pins;
    int64_t called_ns = watch->inner->now_ns(watch->inner);
    if (watch->lap.writes++)
        watch->lap.between_calls_ns += called_ns - watch->returned_ns;
    bool written = watch->inner->write(watch->inner, levels, err);
    watch->returned_ns = watch->inner->now_ns(watch->inner);
    watch->just_returned = true;
    return written;
}

/* Reads are few, and their time is left in. */
static bool untimed_read(struct pins *pins, unsigned line, bool *level, struct error *err)
{
    return inner_of(pins)->read(inner_of(pins), line, level, err);
}

static void leave_open(struct pins *pins UNUSED)
{
}

struct stopwatch stopwatch_on(struct pins *inner)
{
    return (struct stopwatch){{timed_write, untimed_read, now_ns, wait_until, leave_open}, inner};
}

struct lap stopwatch_take_lap(struct stopwatch *watch)
{
    struct lap lap = watch->lap;
    watch->lap = (struct lap){0};
    return lap;
}
