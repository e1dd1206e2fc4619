/* What the models of related chips have in common. */
#pragma once

#include "chipdrv/sim/wire.h"

/*
 * The TM1640, TM1616, TM1637 and TM1638 receive bytes, lowest bit first. A transfer starts with a
 * command byte.
 */

/* Runs a command that only this kind of chip has. Returns false if `code` is no such command. */
typedef bool sim_grid_own_command(struct sim_circuit *circuit, size_t index, uint8_t code);

void sim_grid_power_on(struct sim_chip *chip, size_t ram_size);
void sim_grid_take_bit(struct sim_circuit *circuit, size_t index, bool bit,
                       sim_grid_own_command *run_own);
/* An own command for chips whose only one is 44, which makes writes stay at one address. */
sim_grid_own_command sim_grid_fix_address;
/* Checks and decodes one write, for chips whose data line frames a transfer with START and STOP. */
void sim_grid_take_framed_write(struct sim_circuit *circuit, const struct sim_write *write,
                                sim_take_bit *take_bit);
/* LEDs are connected to every `stride`th address below `end`. */
void sim_grid_settle(struct sim_circuit *circuit, size_t end, size_t stride);

/* The TM1680 and TM1681 differ in their bus, but have the same commands, RAM and clocks. */

#define SIM_NIBBLE_BITS 4
#define SIM_NIBBLE_MASK 0x0F

void sim_tm168x_power_on(struct sim_chip *chip);
/* Runs a command, given as the TM1681's code. Returns false if there is no such command. */
bool sim_tm168x_run(struct sim_circuit *circuit, size_t index, uint8_t code);
void sim_tm168x_settle(struct sim_circuit *circuit);
