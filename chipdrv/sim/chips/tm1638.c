/* The TM1638: eight grids of ten segments behind a select line. Its keys are not modelled. */
#include "chipdrv/sim/chips/families.h"

#define RAM_SIZE 16

static const struct sim_timing timing = {
    .clock_period_ns = 1000,
    .clock_low_ns = 400,
    .clock_high_ns = 400,
    .data_setup_ns = 100,
    .data_hold_ns = 100,
    .frame_hold_ns = 1000,
    .rest_ns = 1000,
};

static void power_on(struct sim_chip *chip)
{
    sim_grid_power_on(chip, RAM_SIZE);
    chip->has_display_mode = true; /* it has only one */
}

static void take_bit(struct sim_circuit *circuit, size_t index, bool bit)
{
    sim_grid_take_bit(circuit, index, bit, sim_grid_fix_address);
}

static void take_write(struct sim_circuit *circuit, const struct sim_write *write)
{
    sim_take_selected_write(circuit, write, take_bit);
}

static void settle(struct sim_circuit *circuit)
{
    sim_grid_settle(circuit, RAM_SIZE, 1);
}

const struct sim_model sim_tm1638 = {
    .name = "tm1638",
    .pins = {.clock = "CLK", .data = "DIO", .select = "STB"},
    .timing = &timing,
    .cell_mask = UINT8_MAX,
    .power_on = power_on,
    .take_write = take_write,
    .settle = settle,
};
