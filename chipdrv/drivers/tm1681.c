/* The TM1681 and HT1632C: a shared clock and data line, and a select for each chip. */
#include "chipdrv/drivers/tm168x.h"

enum {
    ID_COMMAND = 0x4,
    ID_WRITE = 0x5,
    ID_READ = 0x6,
    ID_BITS = 3,
    COMMAND_BITS = 8,
    ADDRESS_BITS = 7,
    NIBBLE_BITS = 4,
    /* Starting at a new address costs 10 bits and two edges of the select line. */
    MAX_GAP_NIBBLES = 2,
};

static bool tm1681_command(struct chain_io *io, uint64_t modules, uint8_t command,
                           struct error *err)
{
    struct wire *wire = &io->wire;

    select_open(io, modules);
    wire_shift_high_first(wire, ID_COMMAND, ID_BITS);
    wire_shift_high_first(wire, command, COMMAND_BITS);
    wire_shift(wire, 0); /* the spare bit */
    select_close(io, modules);
    return wire_check(wire, err);
}

static bool tm1681_write(struct chain_io *io, uint64_t modules, const uint8_t *nibbles,
                         struct run run, struct error *err)
{
    struct wire *wire = &io->wire;

    select_open(io, modules);
    wire_shift_high_first(wire, ID_WRITE, ID_BITS);
    wire_shift_high_first(wire, run.start, ADDRESS_BITS);
    for (size_t i = run.start; i < run.start + run.length; i++)
        wire_shift_low_first(wire, nibbles[i], NIBBLE_BITS);
    select_close(io, modules);
    return wire_check(wire, err);
}

static bool tm1681_read(struct chain_io *io, size_t module, uint8_t *nibbles, size_t count,
                        struct error *err)
{
    struct wire *wire = &io->wire;

    select_open(io, BIT(module));
    wire_shift_high_first(wire, ID_READ, ID_BITS);
    wire_shift_high_first(wire, 0, ADDRESS_BITS);
    wire_release_data(wire);
    for (size_t i = 0; i < count; i++) {
        nibbles[i] = 0;
        for (int bit = 0; bit < NIBBLE_BITS; bit++)
            nibbles[i] |= wire_fetch(wire, read_line(io->config)) << bit;
    }
    select_close(io, BIT(module));
    return wire_check(wire, err);
}

static struct run_limits tm1681_run_limits(const struct chain_io *io UNUSED)
{
    return (struct run_limits){MAX_GAP_NIBBLES, SHADOW_CELLS_MAX};
}

static void *tm1681_create(struct chain_io *io)
{
    static const struct tm168x_interface interface = {
        .broadcasts = true,
        .cell_bits = NIBBLE_BITS,
        .run_limits = tm1681_run_limits,
        .command = tm1681_command,
        .write = tm1681_write,
        .read = tm1681_read,
    };
    return tm168x_create(io, &interface);
}

/*
 * Data changes as the clock falls, so the two halves of the clock cover its setup and hold times. A
 * chain with a read line also writes at the slower read rate, because only a pull-up resistor
 * raises its data line.
 */
static const struct wire_timing timing = {
    .min_ns =
        {
            [EDGE_FALL][EDGE_RISE] = 500,
            [EDGE_RISE][EDGE_FALL] = 500,
            [EDGE_RISE][EDGE_DATA] = 100,
            [EDGE_DATA][EDGE_FALL] = 50,
            [EDGE_OPEN][EDGE_FALL] = 50,
            [EDGE_RISE][EDGE_CLOSE] = 100,
            [EDGE_CLOSE][EDGE_OPEN] = 250,
        },
};

const struct chip_driver tm1681_driver = {
    .timing = &timing,
    .create = tm1681_create,
    .forget = tm168x_forget,
    .resync = select_resync,
    .show = tm168x_show,
};
