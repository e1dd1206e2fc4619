#include "chipdrv/port/wire.h"

#include "chipdrv/base/clock.h"
#include "chipdrv/port/lines.h"

enum { WRITES_PER_HEARTBEAT = 64 };

void heartbeat_send(const struct heartbeat *heartbeat)
{
    if (heartbeat->beat)
        heartbeat->beat(heartbeat->context);
}

/* Gives each interval half the period, or a quarter where data moves within the low half. */
static void timing_stretch(struct wire_timing *timing, int64_t period_ns)
{
    for (int from = 0; from < EDGE_KINDS; from++) {
        for (int to = 0; to < EDGE_KINDS; to++) {
            int64_t *min_ns = &timing->min_ns[from][to];
            int64_t share_ns = period_ns / (from == EDGE_DATA || to == EDGE_DATA ? 4 : 2);
            if (*min_ns)
                *min_ns = MAX(*min_ns, timing->slows_in_thirds ? period_ns / 3 : share_ns);
        }
    }
}

void wire_attach(struct wire *wire, struct pins *pins, uint64_t levels,
                 const struct wire_timing *timing, unsigned max_clock_hz, unsigned clock_hz)
{
    *wire = (struct wire){
        .heartbeat = wire->heartbeat,
        .pins = pins,
        .timing = *timing,
        .levels = levels,
        .returned_ns = pins->now_ns(pins),
        .writes = wire->writes,
    };
    /* Opening the pins may have moved any of them. */
    for (int edge = 0; edge < EDGE_KINDS; edge++)
        wire->last_ns[edge] = wire->returned_ns;

    bool slowed = clock_hz && clock_hz < max_clock_hz;
    int64_t rate_hz = slowed ? clock_hz : max_clock_hz;
    int64_t period_ns = (NS_PER_S + rate_hz - 1) / rate_hz;
    if (slowed)
        timing_stretch(&wire->timing, period_ns);
    wire->timing.min_ns[EDGE_RISE][EDGE_RISE] = period_ns;
    wire->timing.min_ns[EDGE_FALL][EDGE_FALL] = period_ns;
}

bool wire_check(const struct wire *wire, struct error *err)
{
    if (wire->failed)
        *err = wire->failure;
    return !wire->failed;
}

static void wire_await(struct wire *wire, enum edge next)
{
    int64_t due_ns = wire->returned_ns;
    for (int edge = 0; edge < EDGE_KINDS; edge++)
        due_ns = MAX(due_ns, wire->last_ns[edge] + wire->timing.min_ns[edge][next]);
    if (due_ns > wire->returned_ns)
        wire->pins->wait_until(wire->pins, due_ns);
}

static void wire_move(struct wire *wire, enum edge edge, uint64_t lines, uint64_t levels)
{
    uint64_t next = (wire->levels & ~lines) | (levels & lines);
    if (wire->failed || next == wire->levels)
        return;

    wire_await(wire, edge);
    wire->failed = !wire->pins->write(wire->pins, next, &wire->failure);
    wire->last_ns[edge] = wire->returned_ns = wire->pins->now_ns(wire->pins);
    wire->levels = next;
    wire->writes += !wire->failed;
    if (wire->writes % WRITES_PER_HEARTBEAT == 0)
        heartbeat_send(&wire->heartbeat);
}

/*
 * A Raspberry Pi 5's pins lie behind a PCIe link that sleeps when it is idle. Writes to a sleeping
 * link return at once, and then arrive bunched together. A read waits until the link is awake. It
 * may fail, because not every controller can read its outputs.
 */
static void wire_wake(struct wire *wire, enum edge next)
{
    bool level;
    struct error ignored;
    if (wire->failed)
        return;
    wire_await(wire, next);
    wire->pins->read(wire->pins, CLOCK_LINE, &level, &ignored);
}

void wire_shift_register(struct wire *wire, uint64_t stages, size_t count)
{
    const uint64_t clock = BIT(REGISTER_CLOCK_LINE), data = BIT(REGISTER_DATA_LINE);
    wire_wake(wire, EDGE_FALL);
    while (count--) {
        wire_move(wire, EDGE_FALL, clock | data, stages >> count & 1 ? data : 0);
        wire_move(wire, EDGE_RISE, clock, clock);
    }
    wire_move(wire, EDGE_FALL, clock, 0);
}

void wire_open(struct wire *wire, uint64_t lines)
{
    if (lines)
        wire_wake(wire, EDGE_OPEN);
    wire_move(wire, EDGE_OPEN, lines, 0);
}

void wire_close(struct wire *wire, uint64_t lines)
{
    wire_move(wire, EDGE_CLOSE, lines, lines);
}

void wire_shift(struct wire *wire, bool bit)
{
    const uint64_t clock = BIT(CLOCK_LINE), data = BIT(FIRST_DATA_LINE);
    wire_move(wire, EDGE_FALL, clock | data, bit ? data : 0);
    wire_move(wire, EDGE_RISE, clock, clock);
}

void wire_shift_high_first(struct wire *wire, unsigned value, int bits)
{
    for (int bit = bits - 1; bit >= 0; bit--)
        wire_shift(wire, (value >> bit) & 1);
}

void wire_shift_low_first(struct wire *wire, unsigned value, int bits)
{
    for (int bit = 0; bit < bits; bit++)
        wire_shift(wire, (value >> bit) & 1);
}

void wire_pulse(struct wire *wire, uint64_t lines, uint64_t levels)
{
    const uint64_t clock = BIT(CLOCK_LINE);
    wire_move(wire, EDGE_FALL, clock, 0);
    wire_move(wire, EDGE_DATA, lines, levels);
    wire_move(wire, EDGE_RISE, clock, clock);
}

bool wire_read(struct wire *wire, unsigned line, enum edge next)
{
    bool level = true;
    if (!wire->failed) {
        wire_await(wire, next);
        wire->failed = !wire->pins->read(wire->pins, line, &level, &wire->failure);
    }
    return level;
}

void wire_release_data(struct wire *wire)
{
    wire_move(wire, EDGE_DATA, BIT(FIRST_DATA_LINE), UINT64_MAX);
}

bool wire_fetch(struct wire *wire, unsigned strobe)
{
    wire_move(wire, EDGE_FALL, BIT(strobe), 0);
    wire_move(wire, EDGE_RISE, BIT(strobe), UINT64_MAX);
    return wire_read(wire, FIRST_DATA_LINE, EDGE_FALL);
}
