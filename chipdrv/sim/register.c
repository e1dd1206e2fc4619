/* A shift register, such as a 74HC164, whose stages are the chips' selects. */
#include <assert.h>

#include "chipdrv/sim/wire.h"

#define FIRST_STAGE_LINE (SIM_LINES_MAX - SIM_REGISTER_STAGES_MAX)
#define POWER_ON_STAGES UINT64_C(0x6666666666666666)
/* These are generous for any such part on 5 V. */
#define PULSE_NS 100
#define SETUP_NS 50

void sim_register_connect(struct sim_circuit *circuit)
{
    assert(circuit->wiring.chip_count <= SIM_REGISTER_STAGES_MAX);
    for (size_t index = 0; index < circuit->wiring.chip_count; index++)
        circuit->wiring.select_line[index] = FIRST_STAGE_LINE + index;
    circuit->stages = POWER_ON_STAGES;
}

/* The stages' levels at power-on take effect at the first shift. */
uint64_t sim_register_take_write(struct sim_circuit *circuit, uint64_t levels)
{
    const struct sim_wiring *wiring = &circuit->wiring;
    const struct sim_lines *lines = &circuit->lines;
    const uint64_t clock = SIM_BIT(wiring->register_clock_line),
                   data = SIM_BIT(wiring->register_data_line);
    const uint64_t stage_lines = (SIM_BIT(wiring->chip_count) - 1) << FIRST_STAGE_LINE;
    uint64_t moved = levels ^ lines->levels, stage_levels = lines->levels;
    int64_t now_ns = circuit->report.now_ns;

    if (moved & clock)
        sim_require_gap(circuit, 0, "the register's clock pulse",
                        now_ns - lines->moved_ns[wiring->register_clock_line], PULSE_NS);
    if (moved & clock & levels) {
        sim_require_gap(circuit, 0, "the register's data setup",
                        moved & data ? 0 : now_ns - lines->moved_ns[wiring->register_data_line],
                        SETUP_NS);
        circuit->stages = circuit->stages << 1 | ((levels & data) != 0);
        stage_levels = circuit->stages << FIRST_STAGE_LINE;
    }
    return (levels & ~stage_lines) | (stage_levels & stage_lines);
}
