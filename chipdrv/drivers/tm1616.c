/* The TM1616 and TM1638: a shared clock and data line, and a strobe for each chip. */
#include <limits.h>

#include "chipdrv/drivers/tm16xx.h"

static void send_transfer(struct chain_io *io, size_t module,
                          const struct tm16xx_transfer *transfer)
{
    select_open(io, BIT(module));
    for (size_t i = 0; i < transfer->length; i++)
        wire_shift_low_first(&io->wire, transfer->bytes[i], CHAR_BIT);
    select_close(io, BIT(module));
}

static uint64_t play(struct chain_io *io, const struct tm16xx_script *scripts)
{
    for (size_t module = 0; module < io->config->module_count; module++)
        for (size_t i = 0; i < scripts[module].count; i++)
            send_transfer(io, module, &scripts[module].transfers[i]);
    return 0;
}

static void *tm1616_create(struct chain_io *io)
{
    static const struct tm16xx_interface interface = {
        .needs_mode = true,
        .ram_bytes = 14,
        .play = play,
    };
    return tm16xx_create(io, &interface);
}

static void *tm1638_create(struct chain_io *io)
{
    static const struct tm16xx_interface interface = {.ram_bytes = 16, .play = play};
    return tm16xx_create(io, &interface);
}

/* The datasheets give no setup time for the strobe, so the data setup time is used. */
static const struct wire_timing timing = {
    .min_ns =
        {
            [EDGE_FALL][EDGE_RISE] = 400,
            [EDGE_RISE][EDGE_FALL] = 400,
            [EDGE_OPEN][EDGE_FALL] = 100,
            [EDGE_RISE][EDGE_CLOSE] = 1000,
            [EDGE_CLOSE][EDGE_OPEN] = 1000,
        },
};

const struct chip_driver tm1616_driver = {
    .timing = &timing,
    .create = tm1616_create,
    .forget = tm16xx_forget,
    .resync = select_resync,
    .show = tm16xx_show,
};

const struct chip_driver tm1638_driver = {
    .timing = &timing,
    .create = tm1638_create,
    .forget = tm16xx_forget,
    .resync = select_resync,
    .show = tm16xx_show,
};
