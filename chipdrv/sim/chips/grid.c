#include "chipdrv/sim/chips/families.h"

#define WRITE_STEPPING 0x40
#define KIND_MASK 0xF0
#define DISPLAY_CONTROL 0x80
#define DISPLAY_ON 0x08
#define LEVEL_MASK 0x07
#define SET_ADDRESS 0xC0

static const int duty_of_level[] = {1, 2, 4, 10, 11, 12, 13, 14};

void sim_grid_power_on(struct sim_chip *chip, size_t ram_size)
{
    chip->state.ram_size = ram_size;
    chip->state.duty = duty_of_level[0];
}

static void take_command(struct sim_circuit *circuit, size_t index, uint8_t code,
                         sim_grid_own_command *run_own)
{
    struct sim_chip *chip = &circuit->chips[index];
    chip->field = SIM_FIELD_NONE;
    if (code == WRITE_STEPPING) {
        chip->has_data_command = true;
        chip->fixed_address = false;
    } else if ((code & KIND_MASK) == DISPLAY_CONTROL) {
        chip->leds_on = code & DISPLAY_ON;
        chip->state.duty = duty_of_level[code & LEVEL_MASK];
        circuit->settings_changed = true;
    } else if ((code & KIND_MASK) == SET_ADDRESS) {
        chip->address = code & ~KIND_MASK;
        chip->field = SIM_FIELD_DATA;
    } else if (!run_own(circuit, index, code)) {
        sim_violation(circuit, index, "command %02X is unknown or forbidden", code);
        chip->field = SIM_FIELD_IGNORED;
    }
}

static void take_data(struct sim_circuit *circuit, size_t index, uint8_t byte)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (chip->has_display_mode && chip->has_data_command) {
        sim_chip_store(circuit, index, byte);
        return;
    }
    if (!sim_excuse(circuit))
        sim_violation(circuit, index, "data %02X comes before the %s", byte,
                      chip->has_display_mode ? "data command 40" : "display mode 00");
    chip->field = SIM_FIELD_IGNORED;
}

void sim_grid_take_bit(struct sim_circuit *circuit, size_t index, bool bit,
                       sim_grid_own_command *run_own)
{
    struct sim_chip *chip = &circuit->chips[index];
    chip->shifter.value |= bit << chip->shifter.count++;
    if (chip->shifter.count < SIM_BYTE_BITS)
        return;

    uint8_t byte = chip->shifter.value;
    chip->shifter = (struct sim_shifter){0};
    if (chip->field == SIM_FIELD_FIRST) {
        take_command(circuit, index, byte, run_own);
    } else if (chip->field == SIM_FIELD_DATA) {
        take_data(circuit, index, byte);
    } else if (chip->field == SIM_FIELD_NONE) {
        sim_violation(circuit, index, "byte %02X follows a command that takes no data", byte);
        chip->field = SIM_FIELD_IGNORED;
    }
}

void sim_grid_settle(struct sim_circuit *circuit, size_t end, size_t stride)
{
    for (size_t index = 0; index < circuit->wiring.chip_count; index++)
        sim_chip_set_lit(circuit, index, circuit->chips[index].leds_on, end, stride);
}
