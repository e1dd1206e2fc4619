/* The latest levels of a circuit's lines, in a ring, and their form as a value change dump. */
#pragma once

#include "chipdrv/sim/circuit.h"

struct sim_recording;

/* Begins with the lines as they are. Free it with free(). */
struct sim_recording *sim_recording_new(const struct sim_circuit *circuit);
struct sim_recording *sim_recording_copy(const struct sim_recording *recording);

/* Notes the lines as they are now, with what the chips do to them. */
void sim_recording_sample(struct sim_recording *recording, const struct sim_circuit *circuit);
/* Draws a write as an I2C controller makes it: the bytes follow only if it is acknowledged. */
void sim_recording_draw_i2c(struct sim_recording *recording, uint8_t slave_byte,
                            const uint8_t *bytes, size_t count, bool acknowledged);

/* Whole transfers only. The caller frees the text. */
char *sim_recording_as_vcd(const struct sim_recording *recording);
