/*
 * Timed edges on GPIO lines. Each waits until every minimum that leads to it has passed, counted
 * from when the earlier write returned, so the datasheet holds however fast the host is.
 *
 * The first failure sticks and turns later calls into no-ops: send a whole transfer, then ask
 * wire_check.
 */
#pragma once

#include "chipdrv/port/port.h"

enum edge {
    EDGE_FALL,  /* of the clock */
    EDGE_RISE,  /* of the clock */
    EDGE_DATA,  /* data moves in a write of its own, between two clock edges */
    EDGE_OPEN,  /* a transfer begins: select falls, or START */
    EDGE_CLOSE, /* a transfer ends: select rises, or STOP */
    EDGE_KINDS,
};

/* min_ns[a][b] is the minimum time from the last edge of kind a to the next edge of kind b. */
struct wire_timing {
    int64_t min_ns[EDGE_KINDS][EDGE_KINDS];
    bool slows_in_thirds; /* a slow clock is high for a third of its period, not for half */
};

/* Called as work on a port goes on, so that a slow transfer can be told from one that hangs. */
struct heartbeat {
    void (*beat)(void *context); /* or NULL */
    void *context;
};

void heartbeat_send(const struct heartbeat *heartbeat);

struct wire {
    struct heartbeat heartbeat;
    struct pins *pins;
    struct wire_timing timing;
    uint64_t levels;
    int64_t last_ns[EDGE_KINDS];
    int64_t returned_ns; /* when the last write returned */
    uint64_t writes;
    bool failed;
    struct error failure;
};

/*
 * Starts using pins that were just opened with `levels`. `writes` and `heartbeat` keep their
 * values. A clock below the chip's highest rate is meant for long wires, so it stretches all other
 * intervals too.
 */
void wire_attach(struct wire *wire, struct pins *pins, uint64_t levels,
                 const struct wire_timing *timing, unsigned max_clock_hz, unsigned clock_hz);
bool wire_check(const struct wire *wire, struct error *err);

/* `lines` is a mask: the selects, or the data lines on which to make a START or a STOP. */
void wire_open(struct wire *wire, uint64_t lines);
void wire_close(struct wire *wire, uint64_t lines);

/* Shifts the lowest `count` bits of `stages` into the select register, the highest first. */
void wire_shift_register(struct wire *wire, uint64_t stages, size_t count);

/* Sends one bit to a chip with a select line, in two writes: data changes as the clock falls. */
void wire_shift(struct wire *wire, bool bit);
void wire_shift_high_first(struct wire *wire, unsigned value, int bits);
void wire_shift_low_first(struct wire *wire, unsigned value, int bits);
/*
 * Sends one bit on each of `lines`. Data changes in a separate write while the clock is low, for
 * chips that could otherwise mistake the change for a START or a STOP.
 */
void wire_pulse(struct wire *wire, uint64_t lines, uint64_t levels);

/* Releases an open-drain data line, so that a chip can drive it. */
void wire_release_data(struct wire *wire);
/* Pulses `strobe`, a second clock line, and returns the bit that the chip puts on the data line. */
bool wire_fetch(struct wire *wire, unsigned strobe);

/* Reads a line at the moment when an edge of kind `next` is due. */
bool wire_read(struct wire *wire, unsigned line, enum edge next);
