#include "chipdrv/base/memory.h"
#include "chipdrv/sim/chips/families.h"

#define NIBBLES_WITH_8_COMMONS 64
#define NIBBLES_WITH_16_COMMONS 96
#define OPTION_16_COMMONS 0x04
#define OPTION_PMOS 0x08
#define FULL_DUTY 16

/* SYS DIS stops the LED cycle too, and only LED ON is said to start it. */
static void set_oscillator(struct sim_chip *chip, unsigned on)
{
    chip->state.oscillator = on;
    if (!on)
        chip->leds_on = false;
}

static void set_leds(struct sim_chip *chip, unsigned on)
{
    chip->leds_on = on;
}

static void set_blink(struct sim_chip *chip, unsigned rate)
{
    static const int period_ms[] = {0, 500, 1000, 2000};
    chip->state.blink_period_ms = period_ms[rate];
}

static void set_follower(struct sim_chip *chip, UNUSED unsigned ignored)
{
    chip->state.clock_mode = SIM_CLOCK_FOLLOWER;
}

static void set_clock_source(struct sim_chip *chip, unsigned source)
{
    static const enum sim_clock_mode modes[] = {SIM_CLOCK_OWN, SIM_CLOCK_OWN_LEADER,
                                                SIM_CLOCK_EXTERNAL, SIM_CLOCK_EXTERNAL_LEADER};
    chip->state.clock_mode = modes[source / 2];
}

static void set_commons(struct sim_chip *chip, unsigned option)
{
    bool sixteen = option & OPTION_16_COMMONS;
    chip->state.commons = sixteen ? 16 : 8;
    chip->state.ram_size = sixteen ? NIBBLES_WITH_16_COMMONS : NIBBLES_WITH_8_COMMONS;
    chip->state.pmos = option & OPTION_PMOS;
}

static void set_duty(struct sim_chip *chip, unsigned level)
{
    chip->state.duty = (int)(level % FULL_DUTY) + 1;
}

/* Each function receives the code minus `first`. The comments are the datasheet's bit patterns. */
static const struct {
    uint8_t first, last;
    void (*run)(struct sim_chip *chip, unsigned argument);
} commands[] = {
    {0x00, 0x01, set_oscillator},   /* 0000 000a */
    {0x02, 0x03, set_leds},         /* 0000 001a */
    {0x08, 0x0B, set_blink},        /* 0000 10ab */
    {0x10, 0x17, set_follower},     /* 0001 0XXX */
    {0x18, 0x1F, set_clock_source}, /* 0001 1abX */
    {0x20, 0x2F, set_commons},      /* 0010 abXX */
    {0xA0, 0xBF, set_duty},         /* 101X abcd */
};

void sim_tm168x_power_on(struct sim_chip *chip)
{
    set_commons(chip, 0);
    chip->state.clock_mode = SIM_CLOCK_OWN;
    chip->state.duty = FULL_DUTY;
}

bool sim_tm168x_run(struct sim_circuit *circuit, size_t index, uint8_t code)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (code >= commands[i].first && code <= commands[i].last) {
            commands[i].run(&circuit->chips[index], code - commands[i].first);
            circuit->settings_changed = true;
            return true;
        }
    }
    return false;
}

/* Sets of chips, by what they do to OSC and SYNC while they run. */
struct clock_roles {
    uint64_t driving_osc;  /* with a clock, or by holding it low */
    uint64_t driving_sync; /* with pulses, or by holding it high */
    uint64_t leading;      /* with pulses that followers can run on */
};

static bool runs_on_own_clock(enum sim_clock_mode mode)
{
    return mode == SIM_CLOCK_OWN || mode == SIM_CLOCK_OWN_LEADER;
}

static struct clock_roles find_clock_roles(const struct sim_circuit *circuit)
{
    struct clock_roles roles = {0};
    for (size_t index = 0; index < circuit->wiring.chip_count; index++) {
        const struct sim_chip_state *state = &circuit->chips[index].state;
        if (!state->oscillator || state->clock_mode == SIM_CLOCK_FOLLOWER)
            continue;
        roles.driving_sync |= SIM_BIT(index);
        if (runs_on_own_clock(state->clock_mode))
            roles.driving_osc |= SIM_BIT(index);
        if (state->clock_mode == SIM_CLOCK_OWN_LEADER ||
            (state->clock_mode == SIM_CLOCK_EXTERNAL_LEADER && circuit->wiring.external_clock))
            roles.leading |= SIM_BIT(index);
    }
    return roles;
}

/* Contention is reported when it begins, not at every command while it lasts. */
static void judge_clock_lines(struct sim_circuit *circuit, struct clock_roles roles)
{
    uint64_t rivals = 0;
    if (circuit->wiring.cascade && roles.leading)
        rivals = roles.driving_sync & ~SIM_BIT(SIM_FIRST(roles.leading));
    uint64_t against_oscillator = circuit->wiring.external_clock ? roles.driving_osc : 0;

    for (uint64_t fresh = (rivals | against_oscillator) & ~circuit->fighting; fresh;) {
        size_t index = sim_set_pop(&fresh);
        if (sim_excuse(circuit))
            continue;
        if (rivals & SIM_BIT(index))
            sim_violation(circuit, index, "it drives OSC or SYNC, and so does chip %zu",
                          SIM_FIRST(roles.leading));
        else
            sim_violation(circuit, index, "it drives OSC, and so does the external oscillator");
    }
    circuit->fighting = rivals | against_oscillator;
}

static bool has_clock(const struct sim_wiring *wiring, enum sim_clock_mode mode,
                      struct clock_roles roles)
{
    if (mode == SIM_CLOCK_FOLLOWER)
        return wiring->cascade && roles.leading;
    return runs_on_own_clock(mode) || wiring->external_clock;
}

void sim_tm168x_settle(struct sim_circuit *circuit)
{
    struct clock_roles roles = find_clock_roles(circuit);
    judge_clock_lines(circuit, roles);
    for (size_t index = 0; index < circuit->wiring.chip_count; index++) {
        const struct sim_chip *chip = &circuit->chips[index];
        bool scanning = chip->leds_on && chip->state.oscillator;
        bool clocked = has_clock(&circuit->wiring, chip->state.clock_mode, roles);
        if (chip->state.lit && scanning && !clocked && !sim_excuse(circuit))
            sim_violation(circuit, index, "its clock stops while its LEDs are on");
        sim_chip_set_lit(circuit, index, scanning && clocked, chip->state.ram_size, 1);
    }
}
