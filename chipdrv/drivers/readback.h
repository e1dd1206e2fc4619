/* Verifies a chip's RAM around a refresh: before it to find damage, after it to prove the fix. */
#pragma once

#include "chipdrv/drivers/tm168x.h"

enum readback_state {
    READBACK_PROVEN,  /* the chip held what it should when it was last read */
    READBACK_DUE,     /* it should hold `expected`, and is to be read before it is written */
    READBACK_DAMAGED, /* it differed from `expected`, and is to be read after it is written */
    READBACK_UNKNOWN, /* its contents were unknown, and it is to be read after it is written */
};

/* The verification state of one module. */
struct readback {
    struct chain_io *io;
    const struct tm168x_interface *interface;
    size_t module;
    enum readback_state state;
    uint8_t expected[SHADOW_CELLS_MAX];
};

/* Schedules a verification, if the chain has a read line. Call it before shadow_forget(). */
void readback_schedule(struct readback *readback, const struct shadow *ram);
/* These read the chip only if `state` requires it. A pin failure is recorded in the wire. */
void readback_before_write(struct readback *readback, const struct shadow *ram);
bool readback_after_write(struct readback *readback, const struct shadow *ram, struct error *err);
