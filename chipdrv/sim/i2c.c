/* The I2C bus as its chips hear it: whole transfers from a controller, or edges on two lines. */
#include "chipdrv/sim/wire.h"

#define ACKNOWLEDGE_CLOCK 9

/* Fast mode, which a TM1680 has on a supply of 3 V or more. */
const struct sim_timing sim_i2c_timing = {
    .clock_period_ns = 2500,
    .clock_low_ns = 1300,
    .clock_high_ns = 600,
    .data_setup_ns = 100,
    .data_hold_ns = 0,
    .frame_setup_ns = 600,
    .frame_hold_ns = 600,
    .rest_ns = 1300,
};

static void address_chips(struct sim_circuit *circuit, uint8_t slave_byte)
{
    for (size_t index = 0; index < circuit->wiring.chip_count; index++)
        if (circuit->wiring.slave_byte[index] == slave_byte && !(circuit->silent & SIM_BIT(index)))
            sim_chip_begin_transfer(circuit, index);
}

static void deliver(struct sim_circuit *circuit, uint8_t byte)
{
    for (uint64_t chips = circuit->lines.listening; chips;)
        circuit->model->take_i2c_byte(circuit, sim_set_pop(&chips), byte);
    sim_settle(circuit);
}

static void release_chips(struct sim_circuit *circuit, unsigned stray_bits)
{
    for (uint64_t chips = circuit->lines.listening; chips;)
        sim_chip_end_transfer(circuit, sim_set_pop(&chips), stray_bits);
}

bool sim_i2c_take_transfer(struct sim_circuit *circuit, uint8_t slave_byte, const uint8_t *bytes,
                           size_t count)
{
    address_chips(circuit, slave_byte);
    if (!circuit->lines.listening)
        return false;
    for (size_t i = 0; i < count; i++)
        deliver(circuit, bytes[i]);
    release_chips(circuit, 0);
    return true;
}

/* The clock that was raised to make the START or STOP is not a bit. */
static void end_transfer(struct sim_circuit *circuit)
{
    struct sim_i2c_decoder *i2c = &circuit->lines.i2c;
    unsigned stray_bits = i2c->shifter.count > 1 ? i2c->shifter.count - 1 : 0;
    if (i2c->phase == SIM_I2C_SLAVE_BYTE && stray_bits > 0)
        sim_violation(circuit, 0, "the transfer ends after %u of the slave byte's 8 bits",
                      stray_bits);
    release_chips(circuit, stray_bits);
    i2c->shifter = (struct sim_shifter){0};
    i2c->phase = SIM_I2C_IDLE;
}

static void take_condition(struct sim_circuit *circuit, size_t index, const struct sim_write *write,
                           enum sim_condition condition)
{
    struct sim_i2c_decoder *i2c = &circuit->lines.i2c;
    const char *name = condition == SIM_START ? "START" : "STOP";
    if (circuit->lines.pulled_low) {
        sim_violation(circuit, index, "a %s is lost under the acknowledge, which holds SDA low",
                      name);
        return;
    }
    sim_require_gap(circuit, index, condition == SIM_START ? "START setup" : "STOP setup",
                    write->begin_ns - circuit->lines.clock_rose_ns, sim_i2c_timing.frame_hold_ns);
    end_transfer(circuit);
    if (condition == SIM_STOP) {
        i2c->stopped_ns = write->end_ns;
        return;
    }
    sim_require_gap(circuit, index, "bus free", write->begin_ns - i2c->stopped_ns,
                    sim_i2c_timing.rest_ns);
    i2c->started_ns = write->end_ns;
    i2c->phase = SIM_I2C_SLAVE_BYTE;
}

/* A chip acknowledges from the eighth falling edge to the ninth. */
static void take_falling_clock(struct sim_circuit *circuit, size_t index,
                               const struct sim_write *write)
{
    struct sim_lines *lines = &circuit->lines;
    struct sim_i2c_decoder *i2c = &lines->i2c;
    sim_require_gap(circuit, index, "START hold", write->begin_ns - i2c->started_ns,
                    sim_i2c_timing.frame_setup_ns);
    if (i2c->shifter.count == SIM_BYTE_BITS) {
        if (i2c->phase == SIM_I2C_SLAVE_BYTE)
            address_chips(circuit, i2c->shifter.value);
        else
            deliver(circuit, i2c->shifter.value);
        i2c->phase = SIM_I2C_PAYLOAD;
        lines->pulled_low = lines->listening ? SIM_BIT(circuit->wiring.data_line[index]) : 0;
    } else if (i2c->shifter.count == ACKNOWLEDGE_CLOCK) {
        i2c->shifter = (struct sim_shifter){0};
        lines->pulled_low = 0;
    }
}

/*
 * After a final 1 bit, a push-pull host cannot lower SDA before the acknowledge has begun. That
 * brief contention is tolerated, but SDA must be low by the ninth clock, and stay low.
 */
static void judge_acknowledge(struct sim_circuit *circuit, size_t index,
                              const struct sim_write *write)
{
    uint64_t fought = write->levels & circuit->lines.pulled_low;
    if (!circuit->wiring.open_drain && fought && (write->clock_rises || (write->moved & fought)))
        sim_violation(circuit, index, "the host drives SDA high against the acknowledge");
}

void sim_i2c_take_write(struct sim_circuit *circuit, const struct sim_write *write)
{
    struct sim_i2c_decoder *i2c = &circuit->lines.i2c;
    size_t index = circuit->lines.listening ? SIM_FIRST(circuit->lines.listening) : 0;
    sim_judge_clock(circuit, index, write);
    sim_judge_data(circuit, index, write);
    judge_acknowledge(circuit, index, write);

    enum sim_condition condition = sim_judge_condition(circuit, index, write);
    if (condition != SIM_NO_CONDITION) {
        take_condition(circuit, index, write, condition);
    } else if (i2c->phase != SIM_I2C_IDLE && write->clock_falls) {
        take_falling_clock(circuit, index, write);
    } else if (i2c->phase != SIM_I2C_IDLE && write->clock_rises) {
        i2c->shifter.value = i2c->shifter.value << 1 | sim_data_level(circuit, index, write);
        i2c->shifter.count++;
    }
}
