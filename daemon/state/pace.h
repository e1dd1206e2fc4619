/* When to write saved state: soon enough for a power cut, and seldom enough for an SD card. */
#pragma once

#include "chipdrv/base/clock.h"
#include "chipdrv/base/memory.h"

#define SAVE_DELAY_US (1250 * US_PER_MS)
#define SAVE_INTERVAL_US (30 * US_PER_S)

/* `written_us` is when the last write ended, or NEVER. */
static inline UNUSED int64_t save_due_us(int64_t first_change_us, int64_t written_us)
{
    int64_t due_us = first_change_us + SAVE_DELAY_US;
    return written_us == NEVER ? due_us : MAX(due_us, written_us + SAVE_INTERVAL_US);
}
