/*
 * Chips with a select pin each. A pin has a GPIO line, or is a stage of a shift register: stage k
 * is chip k's, and the first bit that is shifted in travels the farthest.
 */
#include "chipdrv/drivers/chip_driver.h"

enum { MASK_BITS = 64 };

/* All stages are high between transfers, so those past the last selected chip need no bit. */
void select_open(struct chain_io *io, uint64_t modules)
{
    if (io->config->select_register)
        wire_shift_register(&io->wire, ~modules, MASK_BITS - __builtin_clzll(modules));
    else
        wire_open(&io->wire, modules << select_line(0));
}

/* The low stages move out at the far end. The chips that they pass get no clock, and so no bit. */
void select_close(struct chain_io *io, uint64_t modules)
{
    if (io->config->select_register)
        wire_shift_register(&io->wire, UINT64_MAX,
                            io->config->module_count - __builtin_ctzll(modules));
    else
        wire_close(&io->wire, modules << select_line(0));
}

/* Select lines are high as soon as they are open, but a register holds what it held. */
void select_resync(struct chain_io *io)
{
    select_close(io, BIT(0));
}
