/*
 * The TM1680: I2C, except that the last bit of its slave byte is an address pin, not R/W. A
 * controller reaches the two even addresses; on GPIO lines we reach all four.
 */
#include <limits.h>
#include <strings.h>

#include "chipdrv/drivers/tm168x.h"

enum {
    COMMAND_FLAG = 0x80,
    COMMAND_DUTY = 0xB0,
    NIBBLES_PER_BYTE = 2,
    /* Starting at a new address costs two bytes, a STOP and a START. */
    MAX_GAP_BYTES = 2,
};

static bool tm1680_command(struct chain_io *io, uint64_t modules, uint8_t command,
                           struct error *err)
{
    uint8_t byte =
        command >= TM168X_DUTY ? command - TM168X_DUTY + COMMAND_DUTY : command | COMMAND_FLAG;
    return i2c_send(io, ffsll(modules) - 1, &byte, 1, err);
}

/* The chip stores a byte's high nibble at the lower address, so the nibbles are swapped. */
static bool tm1680_write(struct chain_io *io, uint64_t modules, const uint8_t *cells,
                         struct run run, struct error *err)
{
    uint8_t bytes[1 + MODULE_RAM_BYTES] = {run.start * NIBBLES_PER_BYTE};
    for (size_t i = 0; i < run.length; i++) {
        uint8_t cell = cells[run.start + i];
        bytes[1 + i] = cell << 4 | cell >> 4;
    }
    return i2c_send(io, ffsll(modules) - 1, bytes, 1 + run.length, err);
}

static struct run_limits tm1680_run_limits(const struct chain_io *io)
{
    return (struct run_limits){MAX_GAP_BYTES, i2c_max_count(io) - 1};
}

static void *tm1680_create(struct chain_io *io)
{
    static const struct tm168x_interface interface = {
        .cell_bits = CHAR_BIT,
        .run_limits = tm1680_run_limits,
        .command = tm1680_command,
        .write = tm1680_write,
    };
    return tm168x_create(io, &interface);
}

const struct chip_driver tm1680_driver = {
    .timing = &i2c_timing,
    .create = tm1680_create,
    .forget = tm168x_forget,
    .resync = i2c_resync,
    .show = tm168x_show,
};
