/* The TM1681 and HT1632C: a select line, a three-bit ID, then commands or nibbles. */
#include "chipdrv/sim/chips/families.h"
#include "chipdrv/sim/wire.h"

#define ID_COMMANDS 4      /* 100 */
#define ID_WRITE 5         /* 101 */
#define ID_READ 6          /* 110 */
#define READ_PULSE_NS 1000 /* RD low, and RD high */
#define BLINK_1_HZ 0x0A
#define BLINK_HALF_HZ 0x0B

static const struct sim_timing timing = {
    .clock_period_ns = 1000,
    .clock_low_ns = 500,
    .clock_high_ns = 500,
    .data_setup_ns = 50,
    .data_hold_ns = 100,
    .frame_setup_ns = 50,
    .frame_hold_ns = 100,
    .rest_ns = 250,
};

static void take_id(struct sim_circuit *circuit, size_t index, uint8_t id)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (id == ID_COMMANDS || id == ID_WRITE) {
        chip->field = id == ID_WRITE ? SIM_FIELD_ADDRESS : SIM_FIELD_COMMAND;
        return;
    }
    if (id == ID_READ && circuit->wiring.has_read_line) {
        chip->field = SIM_FIELD_READ_ADDRESS;
        return;
    }
    sim_violation(circuit, index, "ID %d%d%d %s", id >> 2, id >> 1 & 1, id & 1,
                  id == ID_READ ? "starts a read, but RD is not wired" : "is unknown");
    chip->field = SIM_FIELD_IGNORED;
}

static void take_command(struct sim_circuit *circuit, size_t index, uint8_t code)
{
    bool lacking = circuit->model == &sim_ht1632c && (code == BLINK_1_HZ || code == BLINK_HALF_HZ);
    if (lacking || !sim_tm168x_run(circuit, index, code))
        sim_violation(circuit, index, "command %02X is unknown", code);
}

static void take_address(struct sim_circuit *circuit, size_t index, uint8_t address)
{
    struct sim_chip *chip = &circuit->chips[index];
    chip->address = address;
    chip->field = chip->field == SIM_FIELD_ADDRESS ? SIM_FIELD_DATA : SIM_FIELD_READ;
}

static void spoil_transfer(struct sim_circuit *circuit, size_t index, const char *cause)
{
    sim_violation(circuit, index, "%s", cause);
    circuit->chips[index].field = SIM_FIELD_IGNORED;
}

static const struct {
    uint8_t bits;
    uint8_t spare_bits;
    bool lowest_first;
    void (*take)(struct sim_circuit *circuit, size_t index, uint8_t value);
} fields[] = {
    [SIM_FIELD_FIRST] = {.bits = 3, .take = take_id},
    [SIM_FIELD_COMMAND] = {.bits = 8, .spare_bits = 1, .take = take_command},
    [SIM_FIELD_ADDRESS] = {.bits = 7, .take = take_address},
    [SIM_FIELD_DATA] = {.bits = SIM_NIBBLE_BITS, .lowest_first = true, .take = sim_chip_store},
    [SIM_FIELD_READ_ADDRESS] = {.bits = 7, .take = take_address},
};

static void take_bit(struct sim_circuit *circuit, size_t index, bool bit)
{
    struct sim_chip *chip = &circuit->chips[index];
    enum sim_field field = chip->field;
    if (field == SIM_FIELD_READ)
        spoil_transfer(circuit, index, "WR is clocked during a read");
    if (chip->field == SIM_FIELD_IGNORED)
        return;

    unsigned bits = fields[field].bits;
    unsigned position = chip->shifter.count++;
    if (position < bits)
        chip->shifter.value |= bit << (fields[field].lowest_first ? position : bits - 1 - position);
    if (chip->shifter.count < bits + fields[field].spare_bits)
        return;

    fields[field].take(circuit, index, chip->shifter.value);
    chip->shifter = (struct sim_shifter){0};
}

/* The chip drives DATA from the first fall of RD until it is deselected. */
static void give_bit(struct sim_circuit *circuit, size_t index, const struct sim_write *write)
{
    struct sim_chip *chip = &circuit->chips[index];
    struct sim_lines *lines = &circuit->lines;
    uint64_t data = SIM_BIT(circuit->wiring.data_line[index]);

    sim_require_gap(circuit, index, "data hold", write->begin_ns - lines->clock_rose_ns,
                    timing.data_hold_ns);
    if (!circuit->wiring.open_drain || !(lines->levels & write->levels & data))
        spoil_transfer(circuit, index, "the host drives DATA during a read");
    else if (lines->listening != SIM_BIT(index))
        spoil_transfer(circuit, index, "another chip is selected during a read");
    else if (sim_chip_check_address(circuit, index, "read of"))
        lines->pulled_low = chip->state.ram[chip->address] >> chip->shifter.count & 1 ? 0 : data;
    lines->unsettled = data;
}

static void take_read_clock(struct sim_circuit *circuit, size_t index,
                            const struct sim_write *write)
{
    struct sim_chip *chip = &circuit->chips[index];
    unsigned line = circuit->wiring.read_line;
    bool rises = write->levels & SIM_BIT(line);
    if (chip->field != SIM_FIELD_READ) {
        spoil_transfer(circuit, index, "RD is clocked outside a read");
        return;
    }
    sim_require_gap(circuit, index, rises ? "RD low" : "RD high",
                    write->begin_ns - circuit->lines.moved_ns[line], READ_PULSE_NS);
    if (!rises) {
        give_bit(circuit, index, write);
    } else if (++chip->shifter.count == SIM_NIBBLE_BITS) {
        chip->shifter.count = 0;
        chip->address++;
    }
}

static void take_read_line(struct sim_circuit *circuit, const struct sim_write *write)
{
    struct sim_lines *lines = &circuit->lines;
    unsigned line = circuit->wiring.read_line;
    for (uint64_t chips = lines->listening; chips;) {
        size_t index = sim_set_pop(&chips);
        if ((write->moved & SIM_BIT(line)) && circuit->chips[index].field != SIM_FIELD_IGNORED)
            take_read_clock(circuit, index, write);
        if (write->moved & SIM_BIT(circuit->wiring.select_line[index])) {
            sim_require_gap(circuit, index, "select hold", write->begin_ns - lines->moved_ns[line],
                            timing.frame_hold_ns);
            lines->pulled_low = 0;
        }
    }
    if (write->levels & SIM_BIT(line))
        lines->unsettled = 0;
}

static void take_write(struct sim_circuit *circuit, const struct sim_write *write)
{
    if (circuit->wiring.has_read_line)
        take_read_line(circuit, write);
    sim_take_selected_write(circuit, write, take_bit);
}

#define MODEL(chip_name)                                                      \
    {                                                                         \
        .name = (chip_name), .timing = &timing, .cell_mask = SIM_NIBBLE_MASK, \
        .pins = {"WR", "DATA", "CS", "RD"}, .power_on = sim_tm168x_power_on,  \
        .take_write = take_write, .settle = sim_tm168x_settle,                \
    }

const struct sim_model sim_tm1681 = MODEL("tm1681");
const struct sim_model sim_ht1632c = MODEL("ht1632c");
