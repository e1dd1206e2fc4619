/* The TM1616: four digits behind a select line. It powers up in a mode for seven. */
#include "chipdrv/sim/chips/families.h"
#include "chipdrv/sim/wire.h"

#define RAM_SIZE 14
#define DIGITS 4
#define ADDRESSES_PER_DIGIT 2
#define MODE_FOUR_DIGITS 0x00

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
}

static bool run_own_command(struct sim_circuit *circuit, size_t index, uint8_t code)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (code == MODE_FOUR_DIGITS && !chip->has_display_mode) {
        /* A change of mode turns the display off; setting the same mode again does not. */
        chip->has_display_mode = true;
        chip->leds_on = false;
        circuit->settings_changed = true;
    }
    return code == MODE_FOUR_DIGITS || sim_grid_fix_address(circuit, index, code);
}

static void take_bit(struct sim_circuit *circuit, size_t index, bool bit)
{
    sim_grid_take_bit(circuit, index, bit, run_own_command);
}

static void take_write(struct sim_circuit *circuit, const struct sim_write *write)
{
    sim_take_selected_write(circuit, write, take_bit);
}

static void settle(struct sim_circuit *circuit)
{
    sim_grid_settle(circuit, DIGITS * ADDRESSES_PER_DIGIT, ADDRESSES_PER_DIGIT);
}

const struct sim_model sim_tm1616 = {
    .name = "tm1616",
    .pins = {.clock = "CLK", .data = "DIN", .select = "STB"},
    .timing = &timing,
    .cell_mask = UINT8_MAX,
    .power_on = power_on,
    .take_write = take_write,
    .settle = settle,
};
