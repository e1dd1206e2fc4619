#include "chipdrv/drivers/readback.h"

#include <string.h>

void readback_schedule(struct readback *readback, const struct shadow *ram)
{
    if (!readback->io->config->read || readback->state != READBACK_PROVEN)
        return;
    readback->state = shadow_is_stale(ram) ? READBACK_UNKNOWN : READBACK_DUE;
    memcpy(readback->expected, ram->wanted, ram->size);
}

static bool read_cells(const struct readback *readback, uint8_t *cells, size_t count,
                       struct error *err)
{
    return readback->interface->read(readback->io, readback->module, cells, count, err);
}

void readback_before_write(struct readback *readback, const struct shadow *ram)
{
    uint8_t cells[SHADOW_CELLS_MAX];
    struct error ignored; /* the write that follows reports the same failure */
    if (readback->state != READBACK_DUE)
        return;
    if (!read_cells(readback, cells, ram->size, &ignored))
        readback->state = READBACK_UNKNOWN;
    else if (memcmp(cells, readback->expected, ram->size) != 0)
        readback->state = READBACK_DAMAGED;
    else
        readback->state = READBACK_PROVEN;
}

/* The message does not depend on the picture, so a lasting fault is not reported as a new one. */
static bool explain_mismatch(const struct readback *readback, const uint8_t *cells, size_t count,
                             struct error *err)
{
    const unsigned all_ones = (1U << readback->interface->cell_bits) - 1;
    bool floats = cells[0] == all_ones && memcmp(cells, cells + 1, count - 1) == 0;
    if (floats)
        return FAIL(err, ERROR_SYSTEM,
                    "no answer to a read; check the chip's power and its CS and RD wires, or "
                    "leave out read: behind a one-way level shifter");
    return FAIL(err, ERROR_SYSTEM,
                "RAM reads back wrong just after it was written; give DATA a pull-up resistor of "
                "about 2 kilohms, shorten the wires, or lower clock_rate");
}

bool readback_after_write(struct readback *readback, const struct shadow *ram, struct error *err)
{
    uint8_t cells[SHADOW_CELLS_MAX];
    if (readback->state == READBACK_PROVEN)
        return true;
    if (!read_cells(readback, cells, ram->size, err))
        return false;
    if (memcmp(cells, ram->wanted, ram->size) != 0)
        return explain_mismatch(readback, cells, ram->size, err);
    readback->io->repairs += readback->state == READBACK_DAMAGED;
    readback->state = READBACK_PROVEN;
    return true;
}
