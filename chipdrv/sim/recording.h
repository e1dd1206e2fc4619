/* Records the latest levels of a circuit's lines in a ring buffer, and exports them as VCD. */
#pragma once

#include "chipdrv/sim/circuit.h"

struct sim_recording;

/* The first sample is the current state of the lines. The caller frees the result with free(). */
struct sim_recording *sim_recording_new(const struct sim_circuit *circuit);
struct sim_recording *sim_recording_copy(const struct sim_recording *recording);

/* Records the current levels of the lines, including any that a chip pulls low. */
void sim_recording_sample(struct sim_recording *recording, const struct sim_circuit *circuit);
/*
 * Records the edges that an I2C controller would make for a write. The bytes follow the slave byte
 * only if it was acknowledged.
 */
void sim_recording_draw_i2c(struct sim_recording *recording, uint8_t slave_byte,
                            const uint8_t *bytes, size_t count, bool acknowledged);

/* Returns a value change dump (VCD) of the complete transfers. The caller frees the text. */
char *sim_recording_as_vcd(const struct sim_recording *recording);
