/*
 * Judges the edges of one pin write. Its lines move at unknown instants within it, so an interval
 * counts from the end of one write to the beginning of another.
 */
#pragma once

#include "chipdrv/sim/circuit.h"

void sim_require_gap(struct sim_circuit *circuit, size_t index, const char *rule, int64_t gap_ns,
                     int minimum_ns);
/* Checks the clock's low time, high time and rate. */
void sim_judge_clock(struct sim_circuit *circuit, size_t index, const struct sim_write *write);
/* Checks the chip's data line against the rising clock for order, setup time and hold time. */
void sim_judge_data(struct sim_circuit *circuit, size_t index, const struct sim_write *write);

enum sim_condition { SIM_NO_CONDITION, SIM_START, SIM_STOP };

/* For chips without a select line: returns whether the write makes a START, a STOP or neither. */
enum sim_condition sim_judge_condition(struct sim_circuit *circuit, size_t index,
                                       const struct sim_write *write);

bool sim_data_level(const struct sim_circuit *circuit, size_t index, const struct sim_write *write);

typedef void sim_take_bit(struct sim_circuit *circuit, size_t index, bool bit);

/* Checks and decodes one write, for chips that listen while their select line is low. */
void sim_take_selected_write(struct sim_circuit *circuit, const struct sim_write *write,
                             sim_take_bit *take_bit);
