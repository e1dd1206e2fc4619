/* The TM1680 and TM1681 are one chip with two bus interfaces. This is the logic that they share. */
#pragma once

#include "chipdrv/drivers/chip_driver.h"
#include "chipdrv/drivers/shadow.h"

/* The values are the TM1681's command codes. The TM1680's driver translates them. */
enum tm168x_command {
    TM168X_OSCILLATOR_OFF = 0x00,
    TM168X_OSCILLATOR_ON = 0x01,
    TM168X_LEDS_OFF = 0x02,
    TM168X_LEDS_ON = 0x03,
    TM168X_BLINK_OFF = 0x08,
    TM168X_BLINK_2_HZ = 0x09,
    TM168X_BLINK_1_HZ = 0x0A,
    TM168X_BLINK_HALF_HZ = 0x0B,
    TM168X_FOLLOWER = 0x10,
    TM168X_OWN_CLOCK = 0x18,
    TM168X_OWN_CLOCK_LEADER = 0x1A,
    TM168X_EXTERNAL_CLOCK = 0x1C,
    TM168X_EXTERNAL_CLOCK_LEADER = 0x1E,
    TM168X_OUTPUTS = 0x20, /* N-MOS and 8 commons, unless these two are added */
    TM168X_OUTPUTS_16_COMMONS = 0x04,
    TM168X_OUTPUTS_PMOS = 0x08,
    TM168X_DUTY = 0xA0, /* add the duty in sixteenths, minus 1 */
};

/* `modules` is a mask. It has one bit set unless the interface can broadcast. */
struct tm168x_interface {
    bool broadcasts;
    unsigned cell_bits; /* 4 or 8; the frame's RAM is split into cells starting at bit 0 */
    struct run_limits (*run_limits)(const struct chain_io *io);
    bool (*command)(struct chain_io *io, uint64_t modules, uint8_t command, struct error *err);
    bool (*write)(struct chain_io *io, uint64_t modules, const uint8_t *cells, struct run run,
                  struct error *err);
    /* Reads the first `count` cells. It is called only on a chain that has a read line. */
    bool (*read)(struct chain_io *io, size_t module, uint8_t *cells, size_t count,
                 struct error *err);
};

/* These implement the operations of struct chip_driver. */
void *tm168x_create(struct chain_io *io, const struct tm168x_interface *interface);
void tm168x_forget(void *modules, bool settings);
bool tm168x_show(void *modules, const struct module_frame *frames, struct error *err);
