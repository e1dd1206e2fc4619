/*
 * The TM1640 and TM1637: a shared clock, and a data line for each chip. Every chip goes through its
 * own script on the same clock pulses, so a chain takes about as long as its busiest chip. The
 * TM1637 also acknowledges each byte, on a ninth pulse.
 */
#include <limits.h>

#include "chipdrv/drivers/tm16xx.h"

/* A chip's place in its script. */
struct cursor {
    size_t transfer;
    unsigned pulse;
};

/* What the data lines do around one clock pulse, as masks. */
struct pulse {
    uint64_t active; /* the rest stay high, and their chips ignore the clock */
    uint64_t starting;
    uint64_t high;
    uint64_t answering; /* these are released, and their chips should pull them low */
    uint64_t stopping;
};

/*
 * After its last byte a transfer takes one more pulse with data low, or there could be no STOP.
 * Without `ack`, data is held low for the acknowledge, so that nothing drives against the chip.
 */
static void cursor_advance(struct cursor *cursor, const struct tm16xx_script *script,
                           const struct chain_config *config, uint64_t line, struct pulse *pulse)
{
    if (cursor->transfer == script->count)
        return;
    const struct tm16xx_transfer *transfer = &script->transfers[cursor->transfer];
    unsigned pulses_per_byte = CHAR_BIT + config->chip->bus.acknowledges;
    unsigned byte = cursor->pulse / pulses_per_byte, bit = cursor->pulse % pulses_per_byte;

    pulse->active |= line;
    if (cursor->pulse++ == 0)
        pulse->starting |= line;
    if (byte == transfer->length) {
        pulse->stopping |= line;
        *cursor = (struct cursor){cursor->transfer + 1};
    } else if (bit == CHAR_BIT) {
        pulse->answering |= config->ack ? line : 0;
    } else if ((transfer->bytes[byte] >> bit) & 1) {
        pulse->high |= line;
    }
}

/* Returns a mask of the modules whose data line is among `lines` and reads as `level`. */
static uint64_t modules_at(struct chain_io *io, uint64_t lines, bool level, enum edge next)
{
    uint64_t modules = 0;
    for (size_t i = 0; lines && i < io->config->module_count; i++) {
        unsigned line = data_line(io->config, i);
        if ((lines & BIT(line)) && wire_read(&io->wire, line, next) == level)
            modules |= BIT(i);
    }
    return modules;
}

static uint64_t play(struct chain_io *io, const struct tm16xx_script *scripts)
{
    const struct chain_config *config = io->config;
    bool listens = config->chip->bus.acknowledges && config->ack;
    struct cursor cursors[CHAIN_LINES_MAX] = {0};
    for (uint64_t silent = 0;;) {
        struct pulse pulse = {0};
        for (size_t i = 0; i < config->module_count; i++)
            cursor_advance(&cursors[i], &scripts[i], config, BIT(data_line(config, i)), &pulse);
        if (!pulse.active)
            return silent;
        /* A line that is stuck low would pass for an acknowledge of everything. */
        silent |= modules_at(io, listens ? pulse.starting : 0, false, EDGE_OPEN);
        wire_open(&io->wire, pulse.starting);
        wire_pulse(&io->wire, pulse.active, pulse.high | pulse.answering);
        silent |= modules_at(io, pulse.answering, true, EDGE_FALL);
        wire_close(&io->wire, pulse.stopping);
    }
}

/*
 * Sends an empty transfer, because its STOP ends any transfer that was left open. That STOP can be
 * lost under an acknowledge, so a chip that gives one gets a second.
 */
static void resync(struct chain_io *io)
{
    uint64_t lines = 0;
    for (size_t i = 0; i < io->config->module_count; i++)
        lines |= BIT(data_line(io->config, i));
    for (int i = 0; i <= io->config->chip->bus.acknowledges; i++) {
        wire_open(&io->wire, lines);
        wire_pulse(&io->wire, lines, 0);
        wire_close(&io->wire, lines);
    }
}

static void *create(struct chain_io *io)
{
    struct tm16xx_interface interface = {.ram_bytes = io->config->chip->family->ram.lines,
                                         .play = play};
    return tm16xx_create(io, &interface);
}

/* The datasheets do not time START and STOP, so each side of them gets a clock pulse's width. */
/* clang-format off */
#define MINIMUMS_NS {                   \
    [EDGE_FALL][EDGE_RISE] = 400,       \
    [EDGE_RISE][EDGE_FALL] = 400,       \
    [EDGE_FALL][EDGE_DATA] = 100,       \
    [EDGE_DATA][EDGE_RISE] = 100,       \
    [EDGE_OPEN][EDGE_FALL] = 400,       \
    [EDGE_RISE][EDGE_CLOSE] = 400,      \
    [EDGE_CLOSE][EDGE_FALL] = 400,      \
    [EDGE_CLOSE][EDGE_OPEN] = 1000,     \
}
/* clang-format on */

const struct chip_driver tm1640_driver = {
    .timing = &(const struct wire_timing){MINIMUMS_NS},
    .create = create,
    .forget = tm16xx_forget,
    .resync = resync,
    .show = tm16xx_show,
};

/* The capacitors on many modules need 100 µs for each of a bit's three steps. */
const struct chip_driver tm1637_driver = {
    .timing = &(const struct wire_timing){MINIMUMS_NS, .slows_in_thirds = true},
    .create = create,
    .forget = tm16xx_forget,
    .resync = resync,
    .show = tm16xx_show,
};
