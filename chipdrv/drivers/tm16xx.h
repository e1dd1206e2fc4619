/* The TM1640, TM1616, TM1637 and TM1638 take the same commands. They differ in how a transfer is
 * framed. */
#pragma once

#include "chipdrv/drivers/chip_driver.h"

enum {
    TM16XX_RAM_BYTES_MAX = 16,
    /* Three commands (mode, data, display control), plus runs at least 3 addresses apart. */
    TM16XX_TRANSFERS_MAX = 3 + (TM16XX_RAM_BYTES_MAX + 2) / 3,
};

struct tm16xx_transfer {
    uint8_t length;
    uint8_t bytes[1 + TM16XX_RAM_BYTES_MAX];
};

/* The transfers that one chip must be sent for a frame. */
struct tm16xx_script {
    size_t count;
    struct tm16xx_transfer transfers[TM16XX_TRANSFERS_MAX];
};

struct tm16xx_interface {
    bool needs_mode; /* it powers up in a display mode that it has no pins for */
    size_t ram_bytes;
    /*
     * Sends one script to each module, and returns a mask of those that should have acknowledged
     * and did not. A failure of the pins is recorded in the wire, for wire_check().
     */
    uint64_t (*play)(struct chain_io *io, const struct tm16xx_script *scripts);
};

/* These implement the operations of struct chip_driver. The interface is copied. */
void *tm16xx_create(struct chain_io *io, const struct tm16xx_interface *interface);
void tm16xx_forget(void *modules, bool settings);
bool tm16xx_show(void *modules, const struct module_frame *frames, struct error *err);
