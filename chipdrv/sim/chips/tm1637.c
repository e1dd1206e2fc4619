/* The TM1637: framed by START and STOP, with a ninth clock on which it acknowledges each byte. */
#include "chipdrv/sim/chips/families.h"

#define RAM_SIZE 6

static const struct sim_timing timing = {
    .clock_period_ns = 2000,
    .clock_low_ns = 400,
    .clock_high_ns = 400,
    .data_setup_ns = 100,
    .data_hold_ns = 100,
};

static void power_on(struct sim_chip *chip)
{
    sim_grid_power_on(chip, RAM_SIZE);
    chip->has_display_mode = true; /* it has only one */
}

/* `acknowledging` lasts from the eighth rising edge to the ninth. */
static void take_bit(struct sim_circuit *circuit, size_t index, bool bit)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (!chip->acknowledging) {
        sim_grid_take_bit(circuit, index, bit, sim_grid_fix_address);
        chip->acknowledging = chip->shifter.count == 0;
        return;
    }
    chip->acknowledging = false;
    if (bit && !circuit->wiring.open_drain)
        sim_violation(circuit, index, "the host drives DIO high against the acknowledge");
}

/* A chip pulls DIO low from the eighth falling edge to the ninth. */
static void take_write(struct sim_circuit *circuit, const struct sim_write *write)
{
    struct sim_lines *lines = &circuit->lines;
    for (uint64_t chips = lines->listening; chips;) {
        size_t index = sim_set_pop(&chips);
        uint64_t line = SIM_BIT(circuit->wiring.data_line[index]);
        bool is_due = circuit->chips[index].acknowledging;
        if (write->clock_falls) {
            bool pulls = is_due && !(circuit->silent & SIM_BIT(index));
            lines->pulled_low = pulls ? lines->pulled_low | line : lines->pulled_low & ~line;
        } else if ((is_due || (lines->pulled_low & line)) && (write->moved & line) &&
                   (write->levels & SIM_BIT(circuit->wiring.clock_line)) && !write->clock_rises) {
            sim_violation(circuit, index, "a START or STOP comes before the acknowledge is over");
            circuit->chips[index].acknowledging = false;
            lines->pulled_low &= ~line;
        }
    }
    /* A transfer that was cut off by reopening the pins owes no acknowledge. */
    for (size_t index = 0; index < circuit->wiring.chip_count; index++)
        circuit->chips[index].acknowledging &= lines->listening >> index & 1;
    sim_grid_take_framed_write(circuit, write, take_bit);
}

static void settle(struct sim_circuit *circuit)
{
    sim_grid_settle(circuit, RAM_SIZE, 1);
}

const struct sim_model sim_tm1637 = {
    .name = "tm1637",
    .pins = {.clock = "CLK", .data = "DIO"},
    .timing = &timing,
    .cell_mask = UINT8_MAX,
    .power_on = power_on,
    .take_write = take_write,
    .settle = settle,
};
