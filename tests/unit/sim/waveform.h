/*
 * Plays waveforms, written as text, to two simulated chips. The words of a waveform:
 *
 *   c C     one write that lowers, or raises, the clock
 *   d D     … the data line;   e E   the second TM1640's
 *   s S     … the select line; t T   the second chip's
 *   r R     … a TM1681's RD line
 *   cD      several lines in one write
 *   499     the nanoseconds until the next write begins; a leisurely 5,000 if not given
 *   =10_1   bits, each as "c", "d" or "D", "C"; underscores are for the reader
 *   <C0     a byte of such bits, the lowest first;  >C0  the highest first
 *   @E4     ">E4 =1": an I2C byte and its ninth clock, with SDA let go
 *
 * The TM1680s have the slave bytes E4 and E7.
 */
#pragma once

#include "chipdrv/base/memory.h"
#include "chipdrv/sim/sim.h"
#include "tests/unit/unit.h"

enum { LINE_CLOCK, LINE_DATA, LINE_SECOND_DATA, LINE_SELECT, LINE_SECOND_SELECT, LINE_READ };

struct rig {
    struct sim *sim;
    struct pins *pins;
    uint64_t levels;
};

/* Fills in the chip count and the lines, and the slave bytes if there are none. */
struct rig *rig_new(struct sim_wiring wiring);
void rig_free(struct rig *rig);
DEFINE_AUTO(struct rig, rig_free)

#define RIG(...) rig_new((struct sim_wiring){__VA_ARGS__})

void rig_play(struct rig *rig, const char *format, ...) PRINTF_LIKE(2, 3);
struct sim_chip_state rig_chip(struct rig *rig, size_t chip);
void rig_assert_clean(struct rig *rig);
/* The first violation holds `sentence`. */
void rig_assert_violation(struct rig *rig, const char *sentence);

/* A waveform that is clean with `minimum_ns` in place of its "?", and violations with 1 ns less. */
struct gap_case {
    const char *rule;
    int minimum_ns;
    const char *waveform;
};

/* Two waveforms that differ in one fault. */
struct fault_case {
    const char *sentence;
    const char *clean;
    const char *faulty;
};

void check_gaps(struct sim_wiring wiring, const struct gap_case *cases, size_t count);
void check_faults(struct sim_wiring wiring, const struct fault_case *cases, size_t count);
