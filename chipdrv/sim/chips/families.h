/* What the models of related chips have in common. */
#pragma once

#include "chipdrv/sim/circuit.h"

/* What the TM1640 and TM1616 have in common: bytes, lowest bit first, of which one is a command. */

/* Runs a command that only this kind of chip has; false if it is not one. */
typedef bool sim_grid_own_command(struct sim_circuit *circuit, size_t index, uint8_t code);

void sim_grid_power_on(struct sim_chip *chip, size_t ram_size);
void sim_grid_take_bit(struct sim_circuit *circuit, size_t index, bool bit,
                       sim_grid_own_command *run_own);
/* LEDs hang on every `stride`th address below `end`. */
void sim_grid_settle(struct sim_circuit *circuit, size_t end, size_t stride);

/* What the TM1680 and TM1681 have in common behind their interfaces: commands, RAM and clocks. */

#define SIM_NIBBLE_BITS 4
#define SIM_NIBBLE_MASK 0x0F

void sim_tm168x_power_on(struct sim_chip *chip);
/* Takes a command by the TM1681's code; false if there is no such command. */
bool sim_tm168x_run(struct sim_circuit *circuit, size_t index, uint8_t code);
void sim_tm168x_settle(struct sim_circuit *circuit);
