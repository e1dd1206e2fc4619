/*
 * The TM1640: a shared clock, and a data line for each chip. Every chip goes through its own
 * script on the same clock pulses, so a chain takes about as long as its busiest chip.
 */
#include <limits.h>

#include "chipdrv/drivers/tm16xx.h"

/* A chip's place in its script. */
struct cursor {
    size_t transfer;
    unsigned bit;
};

/* What the data lines do around one clock pulse, as masks. */
struct pulse {
    uint64_t active; /* the rest stay high, and their chips ignore the clock */
    uint64_t starting;
    uint64_t high;
    uint64_t stopping;
};

/* After its last bit a transfer takes one more pulse with data low, or there could be no STOP. */
static void cursor_advance(struct cursor *cursor, const struct tm16xx_script *script, uint64_t line,
                           struct pulse *pulse)
{
    if (cursor->transfer == script->count)
        return;
    const struct tm16xx_transfer *transfer = &script->transfers[cursor->transfer];
    unsigned bit = cursor->bit++;

    pulse->active |= line;
    if (bit == 0)
        pulse->starting |= line;
    if (bit == transfer->length * CHAR_BIT) {
        pulse->stopping |= line;
        *cursor = (struct cursor){cursor->transfer + 1};
    } else if ((transfer->bytes[bit / CHAR_BIT] >> bit % CHAR_BIT) & 1) {
        pulse->high |= line;
    }
}

static void tm1640_play(struct chain_io *io, const struct tm16xx_script *scripts)
{
    struct cursor cursors[CHAIN_LINES_MAX] = {0};
    for (;;) {
        struct pulse pulse = {0};
        for (size_t i = 0; i < io->config->module_count; i++)
            cursor_advance(&cursors[i], &scripts[i], BIT(data_line(io->config, i)), &pulse);
        if (!pulse.active)
            return;
        wire_open(&io->wire, pulse.starting);
        wire_pulse(&io->wire, pulse.active, pulse.high);
        wire_close(&io->wire, pulse.stopping);
    }
}

/* Sends an empty transfer, because its STOP ends any transfer that was left open. */
static void tm1640_resync(struct chain_io *io)
{
    uint64_t lines = 0;
    for (size_t i = 0; i < io->config->module_count; i++)
        lines |= BIT(data_line(io->config, i));
    wire_open(&io->wire, lines);
    wire_pulse(&io->wire, lines, 0);
    wire_close(&io->wire, lines);
}

static void *tm1640_create(struct chain_io *io)
{
    static const struct tm16xx_interface interface = {
        .ram_bytes = TM16XX_RAM_BYTES_MAX,
        .led_bits = {[0 ... TM16XX_RAM_BYTES_MAX - 1] = 0xFF},
        .play = tm1640_play,
    };
    return tm16xx_create(io, &interface);
}

/* The datasheet does not time START and STOP, so each side of them gets a clock pulse's width. */
const struct chip_driver tm1640_driver = {
    .timing.min_ns =
        {
            [EDGE_FALL][EDGE_RISE] = 400,
            [EDGE_RISE][EDGE_FALL] = 400,
            [EDGE_FALL][EDGE_DATA] = 100,
            [EDGE_DATA][EDGE_RISE] = 100,
            [EDGE_OPEN][EDGE_FALL] = 400,
            [EDGE_RISE][EDGE_CLOSE] = 400,
            [EDGE_CLOSE][EDGE_FALL] = 400,
            [EDGE_CLOSE][EDGE_OPEN] = 1000,
        },
    .create = tm1640_create,
    .forget = tm16xx_forget,
    .resync = tm1640_resync,
    .show = tm16xx_show,
};
