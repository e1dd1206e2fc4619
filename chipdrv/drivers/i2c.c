/* I2C writes, through a controller or bit by bit on GPIO lines. */
#include <limits.h>

#include "chipdrv/drivers/chip_driver.h"

enum {
    NO_ONES_ADDRESS = 0xFF,
    /* The longest rise or fall time of a line. Intervals count from the end of the slope. */
    SLOPE_NS = 300,
};

/* The two slopes fit within the clock's period, so allowing for them does not slow it. */
const struct wire_timing i2c_timing = {
    .min_ns =
        {
            [EDGE_FALL][EDGE_RISE] = SLOPE_NS + 1300,
            [EDGE_RISE][EDGE_FALL] = SLOPE_NS + 600,
            [EDGE_FALL][EDGE_DATA] = SLOPE_NS,
            [EDGE_DATA][EDGE_RISE] = SLOPE_NS + 100,
            [EDGE_OPEN][EDGE_FALL] = SLOPE_NS + 600,
            [EDGE_RISE][EDGE_CLOSE] = SLOPE_NS + 600,
            [EDGE_CLOSE][EDGE_OPEN] = SLOPE_NS + 1300,
        },
};

#define SDA BIT(FIRST_DATA_LINE)

/*
 * Sends a byte, and returns whether it was acknowledged. Without `ack` it returns true, and holds
 * SDA low for the ninth clock as the datasheet asks.
 */
static bool bang_byte(struct wire *wire, uint8_t byte, bool ack)
{
    for (int bit = CHAR_BIT - 1; bit >= 0; bit--)
        wire_pulse(wire, SDA, (byte >> bit) & 1 ? SDA : 0);
    wire_pulse(wire, SDA, ack ? SDA : 0);
    return !ack || !wire_read(wire, FIRST_DATA_LINE, EDGE_FALL);
}

static void bang_stop(struct wire *wire)
{
    wire_pulse(wire, SDA, 0);
    wire_close(wire, SDA);
}

static bool data_is_held_low(struct chain_io *io)
{
    return io->config->ack && !wire_read(&io->wire, FIRST_DATA_LINE, EDGE_OPEN);
}

/*
 * A START makes a chip discard a partly received byte. A chip that is in the middle of an
 * acknowledge cannot see a START, but releases SDA on the clock pulse of the STOP. Sending an
 * address that no chip has keeps the transfer well formed, so a logic analyser does not misread the
 * next one.
 */
void i2c_resync(struct chain_io *io)
{
    if (!data_is_held_low(io)) {
        wire_open(&io->wire, SDA);
        bang_byte(&io->wire, NO_ONES_ADDRESS, io->config->ack);
    }
    bang_stop(&io->wire);
}

static bool bang_transfer(struct chain_io *io, uint8_t slave, const uint8_t *bytes, size_t count,
                          struct error *err)
{
    struct wire *wire = &io->wire;
    bool ack = io->config->ack;

    /* A line stuck low would pass for an acknowledge of everything. */
    if (data_is_held_low(io))
        return wire_check(wire, err) && FAIL(err, ERROR_SYSTEM,
                                             "the data line stays low; check the chip's power and "
                                             "the pull-up resistor" ADVICE_ON_ACK);

    wire_open(wire, SDA);
    bool acknowledged = bang_byte(wire, slave, ack);
    for (size_t i = 0; acknowledged && i < count; i++)
        acknowledged = bang_byte(wire, bytes[i], ack);
    bang_stop(wire);

    if (!wire_check(wire, err))
        return false;
    return acknowledged ||
           FAIL(err, ERROR_SYSTEM,
                "no acknowledge from address 0x%02X; check the chip's power, its wires and its "
                "address pins" ADVICE_ON_ACK,
                slave / io->config->chip->bus.address_step);
}

bool i2c_send(struct chain_io *io, size_t module, const uint8_t *bytes, size_t count,
              struct error *err)
{
    uint8_t slave = io->config->address[module];
    if (!io->port.bus)
        return bang_transfer(io, slave, bytes, count, err);
    bool written = io->port.bus->write(io->port.bus, slave >> 1, bytes, count, err);
    io->i2c_bytes += written ? 1 + count : 0;
    heartbeat_send(&io->wire.heartbeat);
    return written;
}

size_t i2c_max_count(const struct chain_io *io)
{
    return io->port.bus ? io->port.bus->max_count : SIZE_MAX;
}
