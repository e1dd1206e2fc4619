#include "chipdrv/sim/chips/families.h"

#define WRITE_STEPPING 0x40
#define WRITE_FIXED 0x44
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

bool sim_grid_fix_address(struct sim_circuit *circuit, size_t index, uint8_t code)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (code == WRITE_FIXED)
        chip->has_data_command = chip->fixed_address = true;
    return code == WRITE_FIXED;
}

/* The chip does not start afresh without a STOP: it takes the next command for more data. */
static void take_start(struct sim_circuit *circuit, size_t index, const struct sim_write *write)
{
    if (circuit->lines.listening & SIM_BIT(index)) {
        sim_violation(circuit, index, "a START comes before the last transfer's STOP");
        return;
    }
    sim_require_gap(circuit, index, "the wait between commands",
                    write->begin_ns - circuit->chips[index].released_ns,
                    circuit->model->timing->rest_ns);
    sim_chip_begin_transfer(circuit, index);
}

/* The host needs one clock after the last byte to bring DIN low, so that is not a stray bit. */
static void take_stop(struct sim_circuit *circuit, size_t index, const struct sim_write *write)
{
    struct sim_chip *chip = &circuit->chips[index];
    chip->released_ns = write->end_ns;
    if (circuit->lines.listening & SIM_BIT(index))
        sim_chip_end_transfer(circuit, index, chip->shifter.count ? chip->shifter.count - 1 : 0);
}

void sim_grid_take_framed_write(struct sim_circuit *circuit, const struct sim_write *write,
                                sim_take_bit *take_bit)
{
    uint64_t listening = circuit->lines.listening;
    if (listening)
        sim_judge_clock(circuit, SIM_FIRST(listening), write);

    uint64_t concerned = write->clock_rises ? listening : 0;
    for (uint64_t lines = write->moved; lines;)
        concerned |= circuit->chips_on_line[sim_set_pop(&lines)];

    while (concerned) {
        size_t index = sim_set_pop(&concerned);
        sim_judge_data(circuit, index, write);
        enum sim_condition condition = sim_judge_condition(circuit, index, write);
        if (condition == SIM_START)
            take_start(circuit, index, write);
        else if (condition == SIM_STOP)
            take_stop(circuit, index, write);
        else if (write->clock_rises && (listening & SIM_BIT(index)))
            take_bit(circuit, index, sim_data_level(circuit, index, write));
    }
}

void sim_grid_settle(struct sim_circuit *circuit, size_t end, size_t stride)
{
    for (size_t index = 0; index < circuit->wiring.chip_count; index++)
        sim_chip_set_lit(circuit, index, circuit->chips[index].leds_on, end, stride);
}
