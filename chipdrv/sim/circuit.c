#include "chipdrv/sim/circuit.h"

#include <stdarg.h>
#include <stdio.h>

void sim_violation(struct sim_circuit *circuit, size_t index, const char *format, ...)
{
    struct sim_report *report = &circuit->report;
    if (report->violations++ > 0)
        return;

    int used = snprintf(report->first_violation, sizeof report->first_violation,
                        "%s chip %zu: ", circuit->model->name, index);
    va_list args;
    va_start(args, format);
    vsnprintf(report->first_violation + used, sizeof report->first_violation - used, format, args);
    va_end(args);
}

bool sim_excuse(struct sim_circuit *circuit)
{
    circuit->report.excused += circuit->browned_out;
    return circuit->browned_out;
}

void sim_settle(struct sim_circuit *circuit)
{
    if (circuit->settings_changed)
        circuit->model->settle(circuit);
    circuit->settings_changed = false;
}

void sim_chip_begin_transfer(struct sim_circuit *circuit, size_t index)
{
    bool silent = circuit->silent & SIM_BIT(index);
    circuit->chips[index].field = silent ? SIM_FIELD_IGNORED : SIM_FIELD_FIRST;
    circuit->chips[index].shifter = (struct sim_shifter){0};
    circuit->lines.listening |= SIM_BIT(index);
}

void sim_chip_end_transfer(struct sim_circuit *circuit, size_t index, unsigned stray_bits)
{
    if (stray_bits > 0 && circuit->chips[index].field != SIM_FIELD_IGNORED)
        sim_violation(circuit, index, "the transfer ends %u bit%s into a field, which is lost",
                      stray_bits, stray_bits == 1 ? "" : "s");
    circuit->lines.listening &= ~SIM_BIT(index);
}

bool sim_chip_check_address(struct sim_circuit *circuit, size_t index, const char *access)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (chip->address < chip->state.ram_size)
        return true;
    if (!sim_excuse(circuit))
        sim_violation(circuit, index, "a %s address %02X is past the end of RAM at %02zX", access,
                      chip->address, chip->state.ram_size - 1);
    chip->field = SIM_FIELD_IGNORED;
    return false;
}

void sim_chip_store(struct sim_circuit *circuit, size_t index, uint8_t value)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (!sim_chip_check_address(circuit, index, "write to"))
        return;
    chip->state.ram[chip->address] = value;
    chip->written[chip->address / 64] |= SIM_BIT(chip->address % 64);
    if (!chip->fixed_address)
        chip->address++;
}

/* Returns an address at or past `end` if there is no noise. */
static size_t find_noise(const struct sim_chip *chip, size_t end, size_t stride)
{
    size_t address = 0;
    while (address < end && (chip->written[address / 64] & SIM_BIT(address % 64)))
        address += stride;
    return address;
}

void sim_chip_set_lit(struct sim_circuit *circuit, size_t index, bool lit, size_t end,
                      size_t stride)
{
    struct sim_chip *chip = &circuit->chips[index];
    if (chip->state.lit && !lit)
        chip->state.blankings++;
    chip->state.lit = lit;

    size_t noise_at = lit ? find_noise(chip, end, stride) : end;
    if (noise_at < end && !chip->shows_noise && !sim_excuse(circuit))
        sim_violation(circuit, index, "the LEDs are lit while address %02zX holds power-on noise",
                      noise_at);
    chip->shows_noise = noise_at < end;
}
