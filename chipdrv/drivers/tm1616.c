/* The TM1616: a shared clock and data line, and a strobe for each chip. */
#include <limits.h>

#include "chipdrv/drivers/tm16xx.h"

static void send_transfer(struct wire *wire, size_t module, const struct tm16xx_transfer *transfer)
{
    wire_open(wire, BIT(select_line(module)));
    for (size_t i = 0; i < transfer->length; i++)
        wire_shift_low_first(wire, transfer->bytes[i], CHAR_BIT);
    wire_close(wire, BIT(select_line(module)));
}

static void tm1616_play(struct chain_io *io, const struct tm16xx_script *scripts)
{
    for (size_t module = 0; module < io->config->module_count; module++)
        for (size_t i = 0; i < scripts[module].count; i++)
            send_transfer(&io->wire, module, &scripts[module].transfers[i]);
}

static void *tm1616_create(struct chain_io *io)
{
    static const struct tm16xx_interface interface = {
        .needs_mode = true,
        .ram_bytes = 14,
        .led_bits = {[0] = 0x7F, [2] = 0x7F, [4] = 0x7F, [6] = 0x7F},
        .play = tm1616_play,
    };
    return tm16xx_create(io, &interface);
}

/* The datasheet gives no setup time for the strobe, so the data setup time is used. */
const struct chip_driver tm1616_driver = {
    .timing.min_ns =
        {
            [EDGE_FALL][EDGE_RISE] = 400,
            [EDGE_RISE][EDGE_FALL] = 400,
            [EDGE_OPEN][EDGE_FALL] = 100,
            [EDGE_RISE][EDGE_CLOSE] = 1000,
            [EDGE_CLOSE][EDGE_OPEN] = 1000,
        },
    .create = tm1616_create,
    .forget = tm16xx_forget,
    .show = tm16xx_show,
};
