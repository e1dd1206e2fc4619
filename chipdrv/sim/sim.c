/* The ports in front of the models, the virtual clock, faults, and the lock over them all. */
#include "chipdrv/sim/sim.h"

#include <assert.h>
#include <string.h>

#include "chipdrv/base/clock.h"
#include "chipdrv/base/memory.h"
#include "chipdrv/sim/recording.h"

#define LONG_AGO_NS (-NS_PER_S)
#define I2C_ADDRESS_MAX 0x7F
#define I2C_WRITE_MAX 8192 /* as on i2c-dev */
#define I2C_CLOCKS_PER_BYTE 9
#define NOISE_BITS 4

#define SIM_OF(port, member) ((struct sim *)((char *)(port)-offsetof(struct sim, member)))

struct sim {
    struct pins pins;
    struct i2c_bus bus;
    /* The port's thread alone moves the virtual clock, so it reads that without the lock. */
    pthread_mutex_t lock;
    pthread_cond_t released;
    struct sim_circuit circuit;
    struct sim_recording *recording; /* or NULL */
    uint64_t seed;
    bool unplugged, hanging;
};

static const struct sim_model *const models[] = {
    &sim_tm1680, &sim_tm1681, &sim_ht1632c, &sim_tm1640,  &sim_tm1616,
    &sim_tm1637, &sim_tm1638, &sim_max7219, &sim_ht16k33,
};

static const struct sim_model *find_model(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(models); i++)
        if (strcmp(models[i]->name, name) == 0)
            return models[i];
    return NULL;
}

/* The top byte of a linear congruential generator with the constants of Knuth's MMIX. */
static uint8_t next_noise(uint64_t *seed)
{
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return *seed >> 56;
}

static void power_on(struct sim_circuit *circuit, size_t index, uint64_t *seed)
{
    struct sim_chip *chip = &circuit->chips[index];
    *chip = (struct sim_chip){.state.full_duty = 16};
    for (size_t address = 0; address < SIM_RAM_MAX; address++)
        chip->state.ram[address] = next_noise(seed) & circuit->model->cell_mask;
    circuit->model->power_on(chip);
}

/* Sets every line to its first level, as if it had long been so. A transfer in progress is dropped.
 */
static void rest_lines(struct sim_circuit *circuit)
{
    circuit->lines = (struct sim_lines){
        .levels = ~circuit->wiring.low_lines,
        .clock_rose_ns = LONG_AGO_NS,
        .i2c = {.started_ns = LONG_AGO_NS, .stopped_ns = LONG_AGO_NS},
    };
    for (size_t line = 0; line < SIM_LINES_MAX; line++)
        circuit->lines.moved_ns[line] = LONG_AGO_NS;
    for (size_t index = 0; index < circuit->wiring.chip_count; index++)
        circuit->chips[index].released_ns = LONG_AGO_NS;
}

struct sim *sim_new(const struct sim_wiring *wiring)
{
    const struct sim_model *model = find_model(wiring->chip);
    assert(model);
    assert(wiring->chip_count >= 1 && wiring->chip_count <= SIM_CHIPS_MAX);
    assert(wiring->clock_line < SIM_LINES_MAX && wiring->write_ns >= 0);
    assert(!wiring->has_read_line || (model->pins.read && wiring->read_line < SIM_LINES_MAX));

    struct sim *sim = NEW(struct sim);
    pthread_mutex_init(&sim->lock, NULL);
    pthread_cond_init(&sim->released, NULL);
    struct sim_circuit *circuit = &sim->circuit;
    circuit->model = model;
    circuit->wiring = *wiring;
    circuit->wiring.chip = model->name;
    circuit->chips = NEW_ARRAY(struct sim_chip, wiring->chip_count);

    circuit->report.now_ns = wiring->real_time ? monotonic_ns() : 0;

    sim->seed = wiring->seed;
    if (wiring->has_register)
        sim_register_connect(circuit);
    const uint8_t *framing_line =
        model->pins.select ? circuit->wiring.select_line : wiring->data_line;
    for (size_t index = 0; index < wiring->chip_count; index++) {
        assert(framing_line[index] < SIM_LINES_MAX && wiring->data_line[index] < SIM_LINES_MAX);
        circuit->chips_on_line[framing_line[index]] |= SIM_BIT(index);
        power_on(circuit, index, &sim->seed);
    }
    rest_lines(circuit);
    return sim;
}

void sim_free(struct sim *sim)
{
    if (!sim)
        return;
    pthread_cond_destroy(&sim->released);
    pthread_mutex_destroy(&sim->lock);
    free(sim->recording);
    free(sim->circuit.chips);
    free(sim);
}

static void move_lines(struct sim_circuit *circuit, uint64_t levels)
{
    struct sim_lines *lines = &circuit->lines;
    uint64_t clock = SIM_BIT(circuit->wiring.clock_line);
    struct sim_write write = {
        .levels = levels,
        .moved = levels ^ lines->levels,
        .clock_rises = clock & levels & ~lines->levels,
        .clock_falls = clock & ~levels & lines->levels,
        .begin_ns = circuit->report.now_ns,
        .end_ns = circuit->report.now_ns + circuit->wiring.write_ns,
    };
    circuit->model->take_write(circuit, &write);
    sim_settle(circuit);

    lines->levels = levels;
    for (uint64_t moved = write.moved; moved;)
        lines->moved_ns[sim_set_pop(&moved)] = write.end_ns;
    if (write.clock_rises)
        lines->clock_rose_ns = write.end_ns;
    circuit->report.now_ns = write.end_ns;
}

static bool check_plugged_in(const struct sim *sim, struct error *err)
{
    return !sim->unplugged || FAIL(err, ERROR_SYSTEM, "the simulated device is unplugged");
}

bool sim_check_plugged_in(struct sim *sim, struct error *err)
{
    HOLD(&sim->lock);
    return check_plugged_in(sim, err);
}

/* The caller holds the lock. It is released while the port hangs. */
static bool await_port(struct sim *sim, struct error *err)
{
    while (sim->hanging)
        pthread_cond_wait(&sim->released, &sim->lock);
    return check_plugged_in(sim, err);
}

static bool write_pins(struct pins *pins, uint64_t levels, struct error *err)
{
    struct sim *sim = SIM_OF(pins, pins);
    HOLD(&sim->lock);
    if (!await_port(sim, err))
        return false;
    if (sim->circuit.wiring.real_time)
        sim->circuit.report.now_ns = monotonic_ns();
    if (sim->circuit.wiring.has_register)
        levels = sim_register_take_write(&sim->circuit, levels);
    move_lines(&sim->circuit, levels);
    sim->circuit.report.pin_writes++;
    if (sim->recording)
        sim_recording_sample(sim->recording, &sim->circuit);
    return true;
}

static bool read_pin(struct pins *pins, unsigned line, bool *level, struct error *err)
{
    assert(line < SIM_LINES_MAX);
    struct sim *sim = SIM_OF(pins, pins);
    struct sim_circuit *circuit = &sim->circuit;
    const struct sim_lines *lines = &circuit->lines;

    HOLD(&sim->lock);
    if (lines->listening && (lines->unsettled & SIM_BIT(line)))
        sim_violation(circuit, SIM_FIRST(lines->listening), "data is read before RD has risen");
    uint64_t pulled_low = circuit->wiring.open_drain ? lines->pulled_low : 0;
    *level = lines->levels & ~pulled_low & SIM_BIT(line);
    return check_plugged_in(sim, err);
}

static int64_t now_ns(struct pins *pins)
{
    return SIM_OF(pins, pins)->circuit.report.now_ns;
}

static void wait_until(struct pins *pins, int64_t time_ns)
{
    struct sim *sim = SIM_OF(pins, pins);
    if (time_ns <= sim->circuit.report.now_ns)
        return;
    pthread_mutex_lock(&sim->lock);
    sim->circuit.report.now_ns = time_ns;
    pthread_mutex_unlock(&sim->lock);
}

/* The time that the models spend counts towards the configured duration of the write. */
static bool write_pins_in_real_time(struct pins *pins, uint64_t levels, struct error *err)
{
    bool written = write_pins(pins, levels, err);
    monotonic_wait_until(now_ns(pins));
    return written;
}

static int64_t real_now_ns(struct pins *pins UNUSED)
{
    return monotonic_ns();
}

static void really_wait_until(struct pins *pins UNUSED, int64_t time_ns)
{
    monotonic_wait_until(time_ns);
}

/* A closed port has no functions, so that using one fails as loudly as it would on hardware. */
static void close_pins(struct pins *pins)
{
    *pins = (struct pins){0};
}

struct pins *sim_open_pins(struct sim *sim)
{
    HOLD(&sim->lock);
    rest_lines(&sim->circuit);
    if (sim->recording)
        sim_recording_sample(sim->recording, &sim->circuit);
    bool real_time = sim->circuit.wiring.real_time;
    sim->pins = (struct pins){
        .write = real_time ? write_pins_in_real_time : write_pins,
        .read = read_pin,
        .now_ns = real_time ? real_now_ns : now_ns,
        .wait_until = real_time ? really_wait_until : wait_until,
        .close = close_pins,
    };
    return &sim->pins;
}

static bool write_i2c(struct i2c_bus *bus, uint8_t address, const uint8_t *bytes, size_t count,
                      struct error *err)
{
    assert(address <= I2C_ADDRESS_MAX);
    if (count > bus->max_count)
        return FAIL(err, ERROR_TOO_LARGE, "the I2C controller takes %zu bytes a write, not %zu",
                    bus->max_count, count);

    struct sim *sim = SIM_OF(bus, bus);
    struct sim_circuit *circuit = &sim->circuit;
    HOLD(&sim->lock);
    if (!await_port(sim, err))
        return false;
    bool acknowledged = sim_i2c_take_transfer(circuit, address << 1, bytes, count);
    int64_t sent = acknowledged ? 1 + count : 1;
    circuit->report.i2c_bytes += sent;
    circuit->report.now_ns += sent * I2C_CLOCKS_PER_BYTE * circuit->model->timing->clock_period_ns;
    if (sim->recording)
        sim_recording_draw_i2c(sim->recording, address << 1, bytes, count, acknowledged);

    if (!acknowledged)
        return FAIL(err, ERROR_SYSTEM, "no simulated chip acknowledges I2C address 0x%02X",
                    address);
    return true;
}

static void close_i2c(struct i2c_bus *bus)
{
    *bus = (struct i2c_bus){0};
}

struct i2c_bus *sim_open_i2c(struct sim *sim)
{
    assert(sim->circuit.model->take_i2c_byte && !sim->circuit.wiring.real_time);
    sim->bus = (struct i2c_bus){.write = write_i2c, .close = close_i2c, .max_count = I2C_WRITE_MAX};
    return &sim->bus;
}

struct sim_chip_state sim_inspect(struct sim *sim, size_t chip)
{
    assert(chip < sim->circuit.wiring.chip_count);
    pthread_mutex_lock(&sim->lock);
    struct sim_chip_state state = sim->circuit.chips[chip].state;
    pthread_mutex_unlock(&sim->lock);
    return state;
}

struct sim_report sim_get_report(struct sim *sim)
{
    pthread_mutex_lock(&sim->lock);
    struct sim_report report = sim->circuit.report;
    pthread_mutex_unlock(&sim->lock);
    return report;
}

/* The chip ignores the rest of any transfer that is in progress. */
static void brown_out(struct sim_circuit *circuit, size_t index, uint64_t *seed)
{
    struct sim_chip *chip = &circuit->chips[index];
    struct sim_chip before = *chip;
    power_on(circuit, index, seed);
    chip->state.blankings = before.state.blankings + before.state.lit;
    chip->released_ns = before.released_ns;
    chip->field = SIM_FIELD_IGNORED;
    circuit->browned_out = circuit->settings_changed = true;
    sim_settle(circuit);
}

/* Each bit lies in its own part of RAM, so that none flips back. */
static void flip_bits(struct sim_circuit *circuit, size_t index, uint64_t *seed)
{
    struct sim_chip_state *state = &circuit->chips[index].state;
    size_t part_size = state->ram_size / NOISE_BITS;
    int cell_bits = __builtin_popcount(circuit->model->cell_mask);
    for (size_t part = 0; part < NOISE_BITS; part++) {
        size_t address = part * part_size + next_noise(seed) % part_size;
        state->ram[address] ^= 1U << next_noise(seed) % cell_bits;
    }
}

void sim_inject(struct sim *sim, enum sim_fault fault, size_t chip)
{
    struct sim_circuit *circuit = &sim->circuit;
    assert(chip < circuit->wiring.chip_count);

    HOLD(&sim->lock);
    switch (fault) {
    case SIM_FAULT_BROWN_OUT:
        brown_out(circuit, chip, &sim->seed);
        break;
    case SIM_FAULT_NOISE:
        flip_bits(circuit, chip, &sim->seed);
        break;
    case SIM_FAULT_SILENT:
        circuit->silent |= SIM_BIT(chip);
        break;
    case SIM_FAULT_ANSWER:
        circuit->silent &= ~SIM_BIT(chip);
        break;
    case SIM_FAULT_UNPLUG:
    case SIM_FAULT_PLUG_IN:
        sim->unplugged = fault == SIM_FAULT_UNPLUG;
        break;
    case SIM_FAULT_HANG:
    case SIM_FAULT_RELEASE:
        sim->hanging = fault == SIM_FAULT_HANG;
        pthread_cond_signal(&sim->released);
        break;
    }
}

void sim_start_recording(struct sim *sim)
{
    HOLD(&sim->lock);
    free(sim->recording);
    sim->recording = sim_recording_new(&sim->circuit);
}

static struct sim_recording *copy_recording(struct sim *sim)
{
    HOLD(&sim->lock);
    return sim->recording ? sim_recording_copy(sim->recording) : NULL;
}

/* Formats a copy, so that the port's thread does not wait while the text is built. */
char *sim_recorded_vcd(struct sim *sim)
{
    AUTO_FREE struct sim_recording *copy = copy_recording(sim);
    return copy ? sim_recording_as_vcd(copy) : NULL;
}
