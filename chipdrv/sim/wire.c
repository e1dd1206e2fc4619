#include "chipdrv/sim/wire.h"

#include <inttypes.h>

void sim_require_gap(struct sim_circuit *circuit, size_t index, const char *rule, int64_t gap_ns,
                     int minimum_ns)
{
    if (gap_ns < minimum_ns)
        sim_violation(circuit, index, "%s is %" PRId64 " ns, under the minimum of %d ns", rule,
                      gap_ns, minimum_ns);
}

static void violation_order(struct sim_circuit *circuit, size_t index, const char *line,
                            const struct sim_write *write)
{
    sim_violation(circuit, index,
                  "%s moves in the write that %s the clock, so either may come first", line,
                  write->clock_rises ? "raises" : "lowers");
}

static int64_t since_move_ns(const struct sim_circuit *circuit, const struct sim_write *write,
                             unsigned line)
{
    return write->begin_ns - circuit->lines.moved_ns[line];
}

static int64_t since_rise_ns(const struct sim_circuit *circuit, const struct sim_write *write)
{
    return write->begin_ns - circuit->lines.clock_rose_ns;
}

void sim_judge_clock(struct sim_circuit *circuit, size_t index, const struct sim_write *write)
{
    const struct sim_timing *timing = circuit->model->timing;
    int64_t level_ns = since_move_ns(circuit, write, circuit->wiring.clock_line);
    if (write->clock_falls)
        sim_require_gap(circuit, index, "clock high", level_ns, timing->clock_high_ns);
    if (write->clock_rises) {
        sim_require_gap(circuit, index, "clock low", level_ns, timing->clock_low_ns);
        sim_require_gap(circuit, index, "clock period", since_rise_ns(circuit, write),
                        timing->clock_period_ns);
    }
}

void sim_judge_data(struct sim_circuit *circuit, size_t index, const struct sim_write *write)
{
    const struct sim_timing *timing = circuit->model->timing;
    unsigned line = circuit->wiring.data_line[index];
    bool moves = write->moved & SIM_BIT(line);
    if (moves && write->clock_rises)
        violation_order(circuit, index, "data", write);
    else if (moves)
        sim_require_gap(circuit, index, "data hold", since_rise_ns(circuit, write),
                        timing->data_hold_ns);
    else if (write->clock_rises)
        sim_require_gap(circuit, index, "data setup", since_move_ns(circuit, write, line),
                        timing->data_setup_ns);
}

bool sim_data_level(const struct sim_circuit *circuit, size_t index, const struct sim_write *write)
{
    return write->levels & SIM_BIT(circuit->wiring.data_line[index]);
}

enum sim_condition sim_judge_condition(struct sim_circuit *circuit, size_t index,
                                       const struct sim_write *write)
{
    if (!(write->moved & SIM_BIT(circuit->wiring.data_line[index])))
        return SIM_NO_CONDITION;
    if (write->clock_falls)
        violation_order(circuit, index, "data", write);
    if (write->clock_rises || !(write->levels & SIM_BIT(circuit->wiring.clock_line)))
        return SIM_NO_CONDITION;
    return sim_data_level(circuit, index, write) ? SIM_STOP : SIM_START;
}

static void select_chip(struct sim_circuit *circuit, size_t index, const struct sim_write *write)
{
    const struct sim_timing *timing = circuit->model->timing;
    if (write->clock_rises || (write->clock_falls && timing->frame_setup_ns > 0))
        violation_order(circuit, index, "select", write);
    sim_require_gap(circuit, index, "select high",
                    write->begin_ns - circuit->chips[index].released_ns, timing->rest_ns);
    sim_chip_begin_transfer(circuit, index);
}

static void deselect_chip(struct sim_circuit *circuit, size_t index, const struct sim_write *write)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (write->clock_rises)
        violation_order(circuit, index, "select", write);
    else
        sim_require_gap(circuit, index, "select hold", since_rise_ns(circuit, write),
                        circuit->model->timing->frame_hold_ns);
    chip->released_ns = write->end_ns;
    sim_chip_end_transfer(circuit, index, chip->shifter.count);
}

static void clock_chips(struct sim_circuit *circuit, uint64_t chips, const struct sim_write *write,
                        sim_take_bit *take_bit)
{
    while (chips) {
        size_t index = sim_set_pop(&chips);
        sim_require_gap(circuit, index, "select setup",
                        since_move_ns(circuit, write, circuit->wiring.select_line[index]),
                        circuit->model->timing->frame_setup_ns);
        if (write->clock_rises)
            take_bit(circuit, index, sim_data_level(circuit, index, write));
    }
}

void sim_take_selected_write(struct sim_circuit *circuit, const struct sim_write *write,
                             sim_take_bit *take_bit)
{
    uint64_t listened = circuit->lines.listening;
    uint64_t toggled = 0;
    for (uint64_t lines = write->moved; lines;)
        toggled |= circuit->chips_on_line[sim_set_pop(&lines)];

    /* Clock and data are common to all, so one chip can judge them for the rest. */
    uint64_t staying = listened & ~toggled;
    if (staying) {
        sim_judge_clock(circuit, SIM_FIRST(staying), write);
        sim_judge_data(circuit, SIM_FIRST(staying), write);
    }
    if (write->clock_rises || write->clock_falls)
        clock_chips(circuit, staying, write, take_bit);

    while (toggled) {
        size_t index = sim_set_pop(&toggled);
        if (listened & SIM_BIT(index))
            deselect_chip(circuit, index, write);
        else
            select_chip(circuit, index, write);
    }
}
