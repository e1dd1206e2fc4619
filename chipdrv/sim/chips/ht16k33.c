/* The HT16K33: I2C, where the high nibble of a transfer's first byte says what it is. */
#include "chipdrv/sim/circuit.h"

#define RAM_SIZE 16

enum {
    DATA_ADDRESS = 0x0,
    SYSTEM_SETUP = 0x2,
    DISPLAY_SETUP = 0x8,
    ROW_OR_INT = 0xA,
    DIMMING = 0xE
};

static void power_on(struct sim_chip *chip)
{
    chip->state.ram_size = RAM_SIZE;
    chip->state.duty = 16;
}

static void take_first(struct sim_circuit *circuit, size_t index, uint8_t byte)
{
    static const int blink_periods_ms[] = {0, 500, 1000, 2000};
    struct sim_chip *chip = &circuit->chips[index];
    unsigned kind = byte >> 4, option = byte & 0xF;
    chip->field = SIM_FIELD_NONE;
    circuit->settings_changed = true;
    if (kind == DATA_ADDRESS) {
        chip->address = option;
        chip->field = SIM_FIELD_DATA;
    } else if (kind == SYSTEM_SETUP) {
        chip->state.oscillator = option & 1;
    } else if (kind == DISPLAY_SETUP) {
        chip->leds_on = option & 1;
        chip->state.blink_period_ms = blink_periods_ms[option >> 1 & 3];
    } else if (kind == DIMMING) {
        chip->state.duty = (int)option + 1;
    } else if (kind != ROW_OR_INT || option & 1) {
        sim_violation(circuit, index, "command %02X is unknown, or takes ROW15 from the LEDs",
                      byte);
    }
}

static void take_byte(struct sim_circuit *circuit, size_t index, uint8_t byte)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (chip->field == SIM_FIELD_FIRST) {
        take_first(circuit, index, byte);
    } else if (chip->field == SIM_FIELD_DATA && chip->state.oscillator) {
        sim_chip_store(circuit, index, byte);
    } else if (chip->field != SIM_FIELD_IGNORED) {
        if (chip->field == SIM_FIELD_NONE)
            sim_violation(circuit, index, "byte %02X follows a command that takes no data", byte);
        else if (!sim_excuse(circuit))
            sim_violation(circuit, index, "data %02X comes while the oscillator is off", byte);
        chip->field = SIM_FIELD_IGNORED;
    }
}

static void settle(struct sim_circuit *circuit)
{
    for (size_t index = 0; index < circuit->wiring.chip_count; index++) {
        const struct sim_chip *chip = &circuit->chips[index];
        sim_chip_set_lit(circuit, index, chip->leds_on && chip->state.oscillator, RAM_SIZE, 1);
    }
}

const struct sim_model sim_ht16k33 = {
    .name = "ht16k33",
    .pins = {.clock = "SCL", .data = "SDA"},
    .timing = &sim_i2c_timing,
    .cell_mask = UINT8_MAX,
    .power_on = power_on,
    .take_write = sim_i2c_take_write,
    .take_i2c_byte = take_byte,
    .settle = settle,
};
