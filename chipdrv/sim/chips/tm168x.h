/* What the TM1680 and TM1681 have in common behind their interfaces: commands, RAM and clocks. */
#pragma once

#include "chipdrv/sim/circuit.h"

#define SIM_NIBBLE_BITS 4
#define SIM_NIBBLE_MASK 0x0F

void sim_tm168x_power_on(struct sim_chip *chip);
/* Takes a command by the TM1681's code; false if there is no such command. */
bool sim_tm168x_run(struct sim_circuit *circuit, size_t index, uint8_t code);
void sim_tm168x_settle(struct sim_circuit *circuit);
