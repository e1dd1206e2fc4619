/* The MAX7219: a shift register of 16 bits that runs through all chips, and is latched by LOAD. */
#include "chipdrv/sim/wire.h"

#define DIGITS 8
#define WORD_BITS 16
#define LOAD_TO_CLOCK_NS 50

enum {
    REGISTER_NO_OP = 0x0,
    REGISTER_DECODE_MODE = 0x9,
    REGISTER_INTENSITY = 0xA,
    REGISTER_SCAN_LIMIT = 0xB,
    REGISTER_SHUTDOWN = 0xC,
    REGISTER_DISPLAY_TEST = 0xF,
};

static const struct sim_timing timing = {
    .clock_period_ns = 100,
    .clock_low_ns = 50,
    .clock_high_ns = 50,
    .data_setup_ns = 25,
    .rest_ns = 50,
};

/* Real chips are seen to start with any settings, so the model takes the least helpful ones. */
static void power_on(struct sim_chip *chip)
{
    chip->state.ram_size = DIGITS;
    chip->state.duty = 1;
    chip->state.full_duty = 32;
    chip->lamp_test = true;
    chip->decoded_digits = UINT8_MAX;
}

static void latch(struct sim_circuit *circuit, size_t index)
{
    struct sim_chip *chip = &circuit->chips[index];
    unsigned address = chip->word >> SIM_BYTE_BITS & 0xF;
    uint8_t value = chip->word;
    circuit->settings_changed = true;
    if (address >= 1 && address <= DIGITS) {
        chip->address = address - 1;
        sim_chip_store(circuit, index, value);
    } else if (address == REGISTER_DECODE_MODE) {
        chip->decoded_digits = value;
    } else if (address == REGISTER_INTENSITY) {
        chip->state.duty = 2 * (value & 0xF) + 1;
    } else if (address == REGISTER_SCAN_LIMIT) {
        chip->last_digit = value & 0x7;
    } else if (address == REGISTER_SHUTDOWN) {
        chip->leds_on = value & 1;
    } else if (address == REGISTER_DISPLAY_TEST) {
        chip->lamp_test = value & 1;
    } else if (address != REGISTER_NO_OP) {
        sim_violation(circuit, index, "there is no register %X", address);
    }
}

/* The last chip is the one at the host's data line. */
static void shift(struct sim_circuit *circuit, const struct sim_write *write)
{
    bool bit = sim_data_level(circuit, 0, write);
    for (size_t index = circuit->wiring.chip_count; index--;) {
        struct sim_chip *chip = &circuit->chips[index];
        bool out = chip->word >> (WORD_BITS - 1);
        chip->word = chip->word << 1 | bit;
        bit = out;
    }
    circuit->lines.bits_since_load++;
    circuit->lines.listening = SIM_BIT(0);
}

static void take_rising_load(struct sim_circuit *circuit, const struct sim_write *write)
{
    size_t count = circuit->wiring.chip_count;
    if (write->clock_rises)
        sim_violation(circuit, 0,
                      "LOAD moves in the write that raises the clock, so either may come first");
    else if (circuit->lines.bits_since_load < WORD_BITS * count)
        sim_violation(circuit, 0, "LOAD rises after %u of %zu bits, so a chip latches an old word",
                      (unsigned)circuit->lines.bits_since_load, WORD_BITS * count);
    for (size_t index = 0; index < count; index++)
        if (!(circuit->silent & SIM_BIT(index)))
            latch(circuit, index);
    circuit->chips[0].released_ns = write->end_ns;
    circuit->lines.bits_since_load = circuit->lines.listening = 0;
}

/* The chips shift whatever the level of LOAD is. */
static void take_write(struct sim_circuit *circuit, const struct sim_write *write)
{
    uint64_t load = SIM_BIT(circuit->wiring.select_line[0]);
    int64_t since_load_ns = write->begin_ns - circuit->chips[0].released_ns;
    sim_judge_clock(circuit, 0, write);
    sim_judge_data(circuit, 0, write);
    if (write->clock_rises) {
        sim_require_gap(circuit, 0, "LOAD to the next clock", since_load_ns, LOAD_TO_CLOCK_NS);
        shift(circuit, write);
    }
    if (write->moved & load & write->levels) {
        take_rising_load(circuit, write);
    } else if (write->moved & load) {
        sim_require_gap(circuit, 0, "LOAD high", since_load_ns, timing.rest_ns);
        circuit->lines.listening = SIM_BIT(0);
    }
}

static void settle(struct sim_circuit *circuit)
{
    for (size_t index = 0; index < circuit->wiring.chip_count; index++) {
        const struct sim_chip *chip = &circuit->chips[index];
        bool shows_ram =
            !chip->lamp_test && !chip->decoded_digits && chip->last_digit == DIGITS - 1;
        sim_chip_set_lit(circuit, index, chip->leds_on && shows_ram, DIGITS, 1);
    }
}

const struct sim_model sim_max7219 = {
    .name = "max7219",
    .pins = {.clock = "CLK", .data = "DIN", .select = "LOAD"},
    .timing = &timing,
    .cell_mask = UINT8_MAX,
    .power_on = power_on,
    .take_write = take_write,
    .settle = settle,
};
