/* The HT16K33: true I2C, with one command in each transfer. */
#include <string.h>

#include "chipdrv/drivers/chip_driver.h"
#include "chipdrv/drivers/shadow.h"

enum {
    OSCILLATOR_ON = 0x21,
    DISPLAY_OFF = 0x80,
    ROW15_IS_OUTPUT = 0xA0,
    DIMMING = 0xE0, /* plus the level */
    RAM_BYTES = 16,
    /* Starting at a new address costs two bytes, a STOP and a START. */
    MAX_GAP_BYTES = 2,
};

static const uint8_t display_on[] = {
    [BLINK_OFF] = 0x81, [BLINK_2_HZ] = 0x83, [BLINK_1_HZ] = 0x85, [BLINK_HALF_HZ] = 0x87};

enum setting { OSCILLATOR, ROW15, DUTY, DISPLAY, SETTING_COUNT };

struct module {
    struct shadow ram;
    uint8_t sent[SETTING_COUNT]; /* the command in force for each, or 0 if that is not known */
};

struct ht16k33 {
    struct chain_io *io;
    struct module modules[];
};

static bool set(struct ht16k33 *group, size_t index, enum setting setting, uint8_t command,
                struct error *err)
{
    uint8_t *sent = &group->modules[index].sent[setting];
    if (*sent == command)
        return true;
    *sent = command;
    return i2c_send(group->io, index, &command, 1, err);
}

static bool send_ram(struct ht16k33 *group, size_t index, const uint8_t *wanted, struct error *err)
{
    struct shadow *ram = &group->modules[index].ram;
    memcpy(ram->wanted, wanted, RAM_BYTES);
    struct run_limits limits = {MAX_GAP_BYTES, i2c_max_count(group->io) - 1};
    for (struct run run = {0}; shadow_next_run(ram, limits, &run); shadow_commit(ram, run)) {
        uint8_t bytes[1 + RAM_BYTES] = {run.start};
        memcpy(&bytes[1], &wanted[run.start], run.length);
        if (!i2c_send(group->io, index, bytes, 1 + run.length, err))
            return false;
    }
    return true;
}

/* A chip goes dark before its RAM changes, and lights up after. */
static bool show_module(struct ht16k33 *group, size_t index, const struct module_frame *frame,
                        struct error *err)
{
    if (!set(group, index, OSCILLATOR, OSCILLATOR_ON, err) ||
        !set(group, index, ROW15, ROW15_IS_OUTPUT, err))
        return false;
    if (!frame->brightness)
        return set(group, index, DISPLAY, DISPLAY_OFF, err) &&
               send_ram(group, index, frame->ram, err);
    int level = chain_config_level(group->io->config, frame->brightness);
    return send_ram(group, index, frame->ram, err) &&
           set(group, index, DUTY, DIMMING + level, err) &&
           set(group, index, DISPLAY, display_on[frame->blink], err);
}

static void module_forget(struct module *module, bool settings)
{
    shadow_forget(&module->ram);
    if (settings)
        memset(module->sent, 0, sizeof module->sent);
}

static bool ht16k33_show(void *modules, const struct module_frame *frames, struct error *err)
{
    struct ht16k33 *group = modules;
    uint64_t blamed = 0;
    for (size_t i = 0; i < group->io->config->module_count; i++) {
        struct error cause;
        if (!show_module(group, i, &frames[i], &cause)) {
            chain_io_blame(group->io, i, &cause, &blamed, err);
            module_forget(&group->modules[i], true);
        }
    }
    return !blamed;
}

static void ht16k33_forget(void *modules, bool settings)
{
    struct ht16k33 *group = modules;
    for (size_t i = 0; i < group->io->config->module_count; i++)
        module_forget(&group->modules[i], settings);
}

static void *ht16k33_create(struct chain_io *io)
{
    size_t count = io->config->module_count;
    struct ht16k33 *group = xcalloc(1, sizeof *group + count * sizeof group->modules[0]);
    group->io = io;
    for (size_t i = 0; i < count; i++)
        group->modules[i].ram.size = RAM_BYTES;
    return group;
}

const struct chip_driver ht16k33_driver = {
    .timing = &i2c_timing,
    .create = ht16k33_create,
    .forget = ht16k33_forget,
    .resync = i2c_resync,
    .show = ht16k33_show,
};
