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

/* The chip does not start afresh without a STOP: it takes the next command for more data. */
static void take_start(struct sim_circuit *circuit, size_t index, const struct sim_write *write)
{
    if (circuit->lines.listening & SIM_BIT(index)) {
        sim_violation(circuit, index, "a START comes before the last transfer's STOP");
        return;
    }
    sim_require_gap(circuit, index, "the wait between commands",
                    write->begin_ns - circuit->chips[index].released_ns, timing.rest_ns);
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

static void take_write(struct sim_circuit *circuit, const struct sim_write *write)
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
            sim_grid_take_bit(circuit, index, sim_data_level(circuit, index, write),
                              run_own_command);
    }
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
