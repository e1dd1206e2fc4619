/* The TM1680: I2C, but with a second address bit where the read bit would be. */
#include "chipdrv/sim/chips/families.h"

#define COMMAND_FLAG 0x80
#define DUTY_COMMANDS 0xB0 /* the high nibble */

static void take_command(struct sim_circuit *circuit, size_t index, uint8_t byte)
{
    bool is_duty = (byte & ~SIM_NIBBLE_MASK) == DUTY_COMMANDS;
    if (!sim_tm168x_run(circuit, index, is_duty ? byte : byte - COMMAND_FLAG))
        sim_violation(circuit, index, "command %02X is unknown", byte);
}

static void take_address(struct sim_circuit *circuit, size_t index, uint8_t address)
{
    struct sim_chip *chip = &circuit->chips[index];
    chip->address = address;
    chip->field = SIM_FIELD_DATA;
    if (address % 2) {
        sim_violation(circuit, index, "start address %02X is odd, with no known effect", address);
        chip->field = SIM_FIELD_IGNORED;
    }
}

static void take_byte(struct sim_circuit *circuit, size_t index, uint8_t byte)
{
    const struct sim_chip *chip = &circuit->chips[index];
    if (chip->field == SIM_FIELD_FIRST && (byte & COMMAND_FLAG)) {
        take_command(circuit, index, byte);
    } else if (chip->field == SIM_FIELD_FIRST) {
        take_address(circuit, index, byte);
    } else if (chip->field == SIM_FIELD_DATA) {
        sim_chip_store(circuit, index, byte >> SIM_NIBBLE_BITS);
        if (chip->field == SIM_FIELD_DATA)
            sim_chip_store(circuit, index, byte & SIM_NIBBLE_MASK);
    }
}

const struct sim_model sim_tm1680 = {
    .name = "tm1680",
    .pins = {.clock = "SCL", .data = "SDA"},
    .timing = &sim_i2c_timing,
    .cell_mask = SIM_NIBBLE_MASK,
    .power_on = sim_tm168x_power_on,
    .take_write = sim_i2c_take_write,
    .take_i2c_byte = take_byte,
    .settle = sim_tm168x_settle,
};
