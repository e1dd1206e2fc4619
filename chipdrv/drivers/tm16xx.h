/* The TM1640 and TM1616 take the same commands, and differ in how a transfer is framed. */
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
    uint8_t led_bits[TM16XX_RAM_BYTES_MAX]; /* by address; the other bits are sent as 0 */
    /* Sends one script to each module. A failure is recorded in the wire, for wire_check(). */
    void (*play)(struct chain_io *io, const struct tm16xx_script *scripts);
};

/* These implement the operations of struct chip_driver. */
void *tm16xx_create(struct chain_io *io, const struct tm16xx_interface *interface);
void tm16xx_forget(void *modules);
bool tm16xx_show(void *modules, const struct module_frame *frames, struct error *err);
