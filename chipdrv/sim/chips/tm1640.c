/* The TM1640: a common clock and a data line each, framed by START and STOP. */
#include "chipdrv/sim/chips/families.h"
#include "chipdrv/sim/wire.h"

#define RAM_SIZE 16
#define WRITE_FIXED 0x44

static const struct sim_timing timing = {
    .clock_period_ns = 1000,
    .clock_low_ns = 400,
    .clock_high_ns = 400,
    .data_setup_ns = 100,
    .data_hold_ns = 100,
    .rest_ns = 1000,
};

static void power_on(struct sim_chip *chip)
{
    sim_grid_power_on(chip, RAM_SIZE);
    chip->has_display_mode = true; /* it has only one */
}

static bool run_own_command(struct sim_circuit *circuit, size_t index, uint8_t code)
{
    if (code != WRITE_FIXED)
        return false;
    sim_violation(circuit, index,
                  "command 44 is forbidden: reports of fixed-address mode conflict");
    return true;
}

static void take_bit(struct sim_circuit *circuit, size_t index, bool bit)
{
    sim_grid_take_bit(circuit, index, bit, run_own_command);
}

static void take_write(struct sim_circuit *circuit, const struct sim_write *write)
{
    sim_grid_take_framed_write(circuit, write, take_bit);
}

static void settle(struct sim_circuit *circuit)
{
    sim_grid_settle(circuit, RAM_SIZE, 1);
}

const struct sim_model sim_tm1640 = {
    .name = "tm1640",
    .pins = {.clock = "SCLK", .data = "DIN"},
    .timing = &timing,
    .cell_mask = UINT8_MAX,
    .power_on = power_on,
    .take_write = take_write,
    .settle = settle,
};
