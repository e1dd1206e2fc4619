#include "tests/unit/chipdrv/rig.h"

#include "chipdrv/base/clock.h"
#include "chipdrv/port/lines.h"

#define TAP_OF(member, pointer) ((struct tap *)((char *)(pointer)-offsetof(struct tap, member)))

static bool tap_write(struct pins *pins, uint64_t levels, struct error *err)
{
    struct tap *tap = TAP_OF(pins, pins);
    if (tap->writes_until_failure-- == 0)
        return FAIL(err, ERROR_SYSTEM, "unplugged");

    assert_true(tap->has_read || !tap->was_idle); /* the read wakes a Raspberry Pi 5's link */
    tap->has_read = tap->was_idle = false;
    tap->idle_writes += levels == tap->levels;
    bool clock_moves = (levels ^ tap->levels) & 1;
    if (clock_moves)
        tap->shortest_clock_level_ns =
            MIN(tap->shortest_clock_level_ns, pins->now_ns(pins) - tap->clock_moved_ns);
    tap->shortest_gap_ns = MIN(tap->shortest_gap_ns, pins->now_ns(pins) - tap->written_ns);
    tap->written_ns = pins->now_ns(pins);
    tap->levels = levels;
    bool written = tap->inner.pins->write(tap->inner.pins, levels, err);
    if (clock_moves)
        tap->clock_moved_ns = pins->now_ns(pins);
    return written;
}

static bool tap_read(struct pins *pins, unsigned line, bool *level, struct error *err)
{
    struct tap *tap = TAP_OF(pins, pins);
    bool read = tap->inner.pins->read(tap->inner.pins, line, level, err);
    tap->has_read = true;
    *level = *level && !tap->data_stuck_low;
    return read;
}

static int64_t tap_now_ns(struct pins *pins)
{
    struct pins *inner = TAP_OF(pins, pins)->inner.pins;
    return inner->now_ns(inner);
}

static void tap_wait_until(struct pins *pins, int64_t time_ns)
{
    struct pins *inner = TAP_OF(pins, pins)->inner.pins;
    inner->wait_until(inner, time_ns);
}

static void tap_close_pins(struct pins *pins)
{
    port_close(&TAP_OF(pins, pins)->inner);
}

static bool tap_write_bus(struct i2c_bus *bus, uint8_t address, const uint8_t *bytes, size_t count,
                          struct error *err)
{
    struct tap *tap = TAP_OF(bus, bus);
    assert_in_range(count, 1, bus->max_count);
    if (address == tap->silent_address)
        return FAIL(err, ERROR_SYSTEM, "0x%02X is silent", address);
    if (count == 1 && tap->command_count < sizeof tap->commands)
        tap->commands[tap->command_count++] = bytes[0];
    if (count == 2)
        memcpy(tap->last_pair, bytes, count);
    return tap->inner.bus->write(tap->inner.bus, address, bytes, count, err);
}

static void tap_close_bus(struct i2c_bus *bus)
{
    port_close(&TAP_OF(bus, bus)->inner);
}

struct port rig_open_port(struct rig *rig)
{
    struct tap *tap = &rig->tap;
    struct error err;
    assert_true(port_open(&rig->config, rig->sim, &tap->inner, &err));
    tap->opens++;

    if (tap->inner.bus) {
        size_t max_count = rig->spec.i2c_max_count ?: tap->inner.bus->max_count;
        tap->bus = (struct i2c_bus){tap_write_bus, tap_close_bus, max_count};
        return (struct port){.bus = &tap->bus};
    }
    tap->pins = (struct pins){tap_write, tap_read, tap_now_ns, tap_wait_until, tap_close_pins};
    tap->levels = first_levels(&rig->config);
    tap->was_idle = true;
    tap->clock_moved_ns = tap_now_ns(&tap->pins);
    return (struct port){.pins = &tap->pins};
}

struct rig *rig_new_detached(struct rig_spec spec)
{
    const struct chip *chip = chip_find(spec.chip);
    struct rig *rig = NEW(struct rig);
    *rig = (struct rig){
        .spec = spec,
        .config = {.name = (char *)"rig",
                   .chip = chip,
                   .board = board_new_builtin(spec.board ?: chip->default_board),
                   .module_count = spec.modules ?: 1,
                   .i2c = spec.i2c,
                   .simulated = true,
                   .address = rig->addresses,
                   .select_register = spec.select_register,
                   .read = spec.read ? (char *)"RD" : NULL,
                   .ack = spec.ack,
                   .cascade = spec.cascade,
                   .external_clock = spec.external_clock,
                   .clock_hz = spec.clock_hz},
        .addresses = {0xE4, 0xE6, 0xE5, 0xE7},
        .tap = {.shortest_clock_level_ns = NEVER,
                .shortest_gap_ns = NEVER,
                .writes_until_failure = -1},
        .random = 1680,
    };
    for (size_t i = 0; chip->family == &family_ht16k33 && i < COUNT_OF(rig->addresses); i++)
        rig->addresses[i] = 0xE0 + 2 * i;
    for (size_t i = 0; i < RIG_MODULES_MAX; i++)
        rig->frames[i].brightness = 100;

    struct sim_wiring wiring = port_sim_wiring(&rig->config);
    wiring.write_ns = spec.write_ns;
    wiring.seed = 1640;
    rig->sim = sim_new(&wiring);
    rig->driver = driver_new(&rig->config);
    return rig;
}

struct rig *rig_new(struct rig_spec spec)
{
    struct rig *rig = rig_new_detached(spec);
    driver_attach(rig->driver, rig_open_port(rig));
    return rig;
}

void rig_free(struct rig *rig)
{
    driver_free(rig->driver);
    sim_free(rig->sim);
    board_free(rig->config.board);
    free(rig);
}

void rig_restart(struct rig *rig)
{
    driver_free(rig->driver);
    rig->driver = driver_new(&rig->config);
    driver_attach(rig->driver, rig_open_port(rig));
}

unsigned rig_random(struct rig *rig, unsigned bound)
{
    rig->random = rig->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (rig->random >> 33) % bound;
}

void rig_scramble(struct rig *rig, size_t module)
{
    for (size_t i = 0; i < MODULE_RAM_BYTES; i++)
        rig->frames[module].ram[i] = rig_random(rig, 256);
}

/* Tries every duty that the chip has, so as to share no arithmetic with the drivers. */
static int nearest_duty(const struct board *board, int brightness, int full)
{
    bool has_all = board->family == &family_tm168x || board->family == &family_ht16k33;
    int best = 0;
    for (int duty = board->lowest_duty; duty <= full; duty++) {
        bool exists =
            board->family == &family_max7219
                ? duty % 2
                : has_all || duty == 1 || duty == 2 || duty == 4 || (duty >= 10 && duty <= 14);
        if (exists &&
            (!best || abs(100 * duty - full * brightness) <= abs(100 * best - full * brightness)))
            best = duty;
    }
    return best;
}

static const int periods_ms[] = {[BLINK_HALF_HZ] = 2000, [BLINK_1_HZ] = 1000, [BLINK_2_HZ] = 500};

static void check_tm168x(struct rig *rig, size_t module, const struct sim_chip_state *state)
{
    const struct chain_config *config = &rig->config;
    const struct module_frame *frame = &rig->frames[module];

    for (int nibble = 0; nibble < (config->board->commons == 16 ? 96 : 64); nibble++)
        assert_int_equal(state->ram[nibble], (frame->ram[nibble / 2] >> 4 * (nibble % 2)) & 0xF);
    assert_int_equal(state->commons, config->board->commons);
    assert_int_equal(state->pmos, config->board->pmos);

    bool leads = config->cascade && module == 0;
    enum sim_clock_mode mode = config->external_clock ? SIM_CLOCK_EXTERNAL : SIM_CLOCK_OWN;
    if (leads)
        mode = config->external_clock ? SIM_CLOCK_EXTERNAL_LEADER : SIM_CLOCK_OWN_LEADER;
    else if (config->cascade)
        mode = SIM_CLOCK_FOLLOWER;
    /* The HT1632C always drives OSC and SYNC, so it has no mode for standing alone. */
    if (config->cascade || strcmp(config->chip->name, "ht1632c") != 0)
        assert_int_equal(state->clock_mode, mode);

    bool needs_clock = frame->brightness;
    for (size_t i = 0; leads && i < config->module_count; i++)
        needs_clock = needs_clock || rig->frames[i].brightness;
    assert_int_equal(state->oscillator, needs_clock);
}

void rig_check_module(struct rig *rig, size_t module)
{
    const struct module_frame *frame = &rig->frames[module];
    struct sim_chip_state state = sim_inspect(rig->sim, module);

    assert_int_equal(state.lit, frame->brightness > 0);
    if (frame->brightness) {
        assert_int_equal(state.duty,
                         nearest_duty(rig->config.board, frame->brightness, state.full_duty));
        assert_int_equal(state.blink_period_ms, periods_ms[frame->blink]);
    }

    const struct chip_family *family = rig->config.chip->family;
    if (family == &family_tm168x) {
        check_tm168x(rig, module, &state);
    } else if (family == &family_tm1616) {
        for (int address = 0; address < 8; address++)
            assert_int_equal(state.ram[address], address % 2 ? 0 : frame->ram[address] & 0x7F);
    } else if (family == &family_tm1638) {
        for (int address = 0; address < 16; address++)
            assert_int_equal(state.ram[address], frame->ram[address] & (address % 2 ? 0x03 : 0xFF));
    } else if (family == &family_max7219) {
        assert_memory_equal(state.ram, frame->ram + 1, 8);
    } else {
        assert_memory_equal(state.ram, frame->ram, family == &family_tm1637 ? 6 : 16);
    }
}

void rig_check(struct rig *rig)
{
    struct sim_report report = sim_get_report(rig->sim);
    if (report.violations)
        fail_msg("%s", report.first_violation);
    assert_int_equal(rig->tap.idle_writes, 0);
    for (size_t i = 0; i < rig->config.module_count; i++)
        rig_check_module(rig, i);
}

uint64_t rig_show(struct rig *rig)
{
    struct driver_counters before = driver_get_counters(rig->driver);
    struct error err;
    rig->tap.was_idle = true;
    rig->tap.has_read = false;
    if (!driver_show(rig->driver, rig->frames, &err))
        fail_msg("%s", err.text);
    rig_check(rig);
    struct driver_counters after = driver_get_counters(rig->driver);
    return after.pin_writes - before.pin_writes + after.i2c_bytes - before.i2c_bytes;
}
