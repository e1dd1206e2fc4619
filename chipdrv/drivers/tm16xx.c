#include "chipdrv/drivers/tm16xx.h"

#include <assert.h>
#include <string.h>

#include "chipdrv/drivers/shadow.h"

enum {
    MODE_4_DIGITS = 0x00,
    WRITE_AND_INCREMENT = 0x40,
    DISPLAY_OFF = 0x80,
    DISPLAY_ON = 0x88, /* plus the level */
    ADDRESS = 0xC0,
    CONTROL_UNKNOWN = -1,
    /* Starting at a new address costs a byte, plus the end and the start of a transfer. */
    MAX_GAP_BYTES = 1,
};

struct module {
    struct shadow ram;
    int control; /* the last display control command; if unknown, the mode is unknown too */
};

struct tm16xx {
    struct chain_io *io;
    struct tm16xx_interface interface;
    uint8_t led_bits[TM16XX_RAM_BYTES_MAX]; /* by address; the other bits are sent as 0 */
    size_t count;
    struct module modules[];
};

static int control_for(const struct chain_config *config, int brightness)
{
    return brightness ? DISPLAY_ON + chain_config_level(config, brightness) : DISPLAY_OFF;
}

static struct tm16xx_transfer *script_add(struct tm16xx_script *script, uint8_t command)
{
    assert(script->count < TM16XX_TRANSFERS_MAX);
    struct tm16xx_transfer *transfer = &script->transfers[script->count++];
    *transfer = (struct tm16xx_transfer){1, {command}};
    return transfer;
}

/* The datasheets lead every write with the data command, and do not promise that it lasts. */
static void script_add_ram(struct tm16xx_script *script, const struct shadow *ram)
{
    if (shadow_is_stale(ram))
        script_add(script, WRITE_AND_INCREMENT);

    const struct run_limits limits = {MAX_GAP_BYTES, TM16XX_RAM_BYTES_MAX};
    for (struct run run = {0}; shadow_next_run(ram, limits, &run);) {
        struct tm16xx_transfer *transfer = script_add(script, ADDRESS + run.start);
        memcpy(&transfer->bytes[1], &ram->wanted[run.start], run.length);
        transfer->length += run.length;
    }
}

/* A chip goes dark before its RAM changes, and lights up after. */
static void script_write(struct tm16xx_script *script, const struct module *module, bool needs_mode,
                         int control)
{
    script->count = 0;
    if (needs_mode && module->control == CONTROL_UNKNOWN)
        script_add(script, MODE_4_DIGITS);
    if (control != module->control && control == DISPLAY_OFF)
        script_add(script, control);
    script_add_ram(script, &module->ram);
    if (control != module->control && control != DISPLAY_OFF)
        script_add(script, control);
}

static void module_forget(struct module *module, bool settings)
{
    shadow_forget(&module->ram);
    if (settings)
        module->control = CONTROL_UNKNOWN;
}

static void give_up(struct tm16xx *group, uint64_t silent, struct error *err)
{
    struct error cause;
    error_set(
        &cause, ERROR_SYSTEM,
        "no acknowledge; check the chip's power and its wires, or lower clock_rate" ADVICE_ON_ACK);
    uint64_t blamed = 0;
    for (size_t i = 0; i < group->count; i++) {
        if (silent & BIT(i)) {
            chain_io_blame(group->io, i, &cause, &blamed, err);
            module_forget(&group->modules[i], true);
        }
    }
}

bool tm16xx_show(void *modules, const struct module_frame *frames, struct error *err)
{
    struct tm16xx *group = modules;
    const struct tm16xx_interface *interface = &group->interface;
    struct tm16xx_script scripts[CHAIN_LINES_MAX];
    int controls[CHAIN_LINES_MAX];
    size_t count = group->count;
    assert(count > 0 && count <= CHAIN_LINES_MAX);

    for (size_t i = 0; i < count; i++) {
        struct module *module = &group->modules[i];
        for (size_t address = 0; address < interface->ram_bytes; address++)
            module->ram.wanted[address] = frames[i].ram[address] & group->led_bits[address];
        controls[i] = control_for(group->io->config, frames[i].brightness);
        script_write(&scripts[i], module, interface->needs_mode, controls[i]);
    }

    uint64_t silent = interface->play(group->io, scripts);
    if (!wire_check(&group->io->wire, err))
        return false;

    for (size_t i = 0; i < count; i++) {
        shadow_commit(&group->modules[i].ram, (struct run){0, interface->ram_bytes});
        group->modules[i].control = controls[i];
    }
    if (silent)
        give_up(group, silent, err);
    return !silent;
}

void tm16xx_forget(void *modules, bool settings)
{
    struct tm16xx *group = modules;
    for (size_t i = 0; i < group->count; i++)
        module_forget(&group->modules[i], settings);
}

void *tm16xx_create(struct chain_io *io, const struct tm16xx_interface *interface)
{
    size_t count = io->config->module_count;
    struct tm16xx *group = xcalloc(1, sizeof *group + count * sizeof group->modules[0]);
    *group = (struct tm16xx){io, *interface, .count = count};
    for (size_t bit = 0; bit < 8 * interface->ram_bytes; bit++)
        group->led_bits[bit / 8] |= ram_shape_has(io->config->chip->family->ram, bit / 8, bit % 8)
                                    << bit % 8;
    for (size_t i = 0; i < count; i++)
        group->modules[i].ram.size = interface->ram_bytes;
    return group;
}
