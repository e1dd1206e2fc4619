#include "chipdrv/port/lines.h"
#include "chipdrv/port/open.h"

struct joined {
    struct pins pins;
    struct pins *rest, *single;
    unsigned line;
    uint64_t levels;
};

static bool joined_write(struct pins *pins, uint64_t levels, struct error *err)
{
    struct joined *joined = (struct joined *)pins;
    uint64_t line = BIT(joined->line), below = line - 1;
    uint64_t moved = levels ^ joined->levels;
    joined->levels = levels;

    uint64_t rest_levels = (levels & below) | (levels >> 1 & ~below);
    if ((moved & ~line) && !joined->rest->write(joined->rest, rest_levels, err))
        return false;
    return !(moved & line) || joined->single->write(joined->single, (levels & line) != 0, err);
}

static bool joined_read(struct pins *pins, unsigned line, bool *level, struct error *err)
{
    struct joined *joined = (struct joined *)pins;
    if (line == joined->line)
        return joined->single->read(joined->single, 0, level, err);
    return joined->rest->read(joined->rest, line - (line > joined->line), level, err);
}

static int64_t joined_now_ns(struct pins *pins)
{
    struct pins *rest = ((struct joined *)pins)->rest;
    return rest->now_ns(rest);
}

static void joined_wait_until(struct pins *pins, int64_t time_ns)
{
    struct pins *rest = ((struct joined *)pins)->rest;
    rest->wait_until(rest, time_ns);
}

static void joined_close(struct pins *pins)
{
    struct joined *joined = (struct joined *)pins;
    joined->single->close(joined->single);
    joined->rest->close(joined->rest);
    free(joined);
}

struct pins *pins_join(struct pins *rest, struct pins *single, unsigned line, uint64_t levels)
{
    struct joined *joined = NEW(struct joined);
    *joined = (struct joined){
        .pins = {joined_write, joined_read, joined_now_ns, joined_wait_until, joined_close},
        .rest = rest,
        .single = single,
        .line = line,
        .levels = levels,
    };
    return &joined->pins;
}
