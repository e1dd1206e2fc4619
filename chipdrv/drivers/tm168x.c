#include "chipdrv/drivers/tm168x.h"

#include <assert.h>
#include <limits.h>
#include <string.h>

#include "chipdrv/drivers/readback.h"

enum { RAM_BYTES_8_COMMONS = 32, RAM_BYTES_16_COMMONS = 48, LEADER = 0 };

/* Each command overwrites one of these settings, whatever its earlier value. */
enum setting { OUTPUTS, CLOCK_MODE, OSCILLATOR, DUTY, BLINK, LEDS, SETTING_COUNT };

struct module {
    struct shadow ram;
    struct readback readback;
    uint8_t unpacked[MODULE_RAM_BYTES]; /* the frame's RAM that the wanted cells came from */
    bool written;                       /* the chip is assumed to hold those cells */
    uint8_t sent[SETTING_COUNT];        /* the last command that went out for each setting */
    bool trusted[SETTING_COUNT];        /* the chip is assumed to still have that setting */
    bool started;                       /* the chip has completed at least one update */
};

struct tm168x {
    struct chain_io *io;
    const struct tm168x_interface *interface;
    size_t count;
    struct module modules[];
};

/* The state of one call of tm168x_show(). The four uint64_t members are masks of modules. */
struct update {
    struct tm168x *group;
    const struct chain_config *config;
    const struct module_frame *frames;
    uint64_t lit;             /* modules that are to be lit */
    uint64_t stale;           /* modules whose RAM must be written */
    uint64_t failed;          /* modules that are skipped for the rest of the call */
    uint64_t blamed;          /* modules that the error names */
    unsigned blinks_to_start; /* a mask of enum blink */
    struct error *err;        /* receives the first failure */
};

static const uint8_t blink_commands[] = {
    [BLINK_OFF] = TM168X_BLINK_OFF,
    [BLINK_HALF_HZ] = TM168X_BLINK_HALF_HZ,
    [BLINK_1_HZ] = TM168X_BLINK_1_HZ,
    [BLINK_2_HZ] = TM168X_BLINK_2_HZ,
};

/* Each step of an update names the command that a module needs at that point, or NONE. */
enum { NONE = -1 };

static bool leads(const struct update *update, size_t module)
{
    return update->config->cascade && module == LEADER;
}

/* Whether this module's oscillator clocks any of `modules`. A leader clocks its whole cascade. */
static bool clocks_any_of(const struct update *update, size_t module, uint64_t modules)
{
    return modules & (leads(update, module) ? UINT64_MAX : BIT(module));
}

/*
 * Turns the LEDs off unless the chip is started and is to be lit. An earlier run may have left a
 * chip lit, and stopping the oscillator leaves the LEDs enabled.
 */
static int darken(const struct update *update, size_t module)
{
    bool shines = update->group->modules[module].started && (update->lit & BIT(module));
    return shines ? NONE : TM168X_LEDS_OFF;
}

static int halt_to_start(const struct update *update, size_t module)
{
    return update->group->modules[module].started ? NONE : TM168X_OSCILLATOR_OFF;
}

static int choose_outputs(const struct update *update, size_t module UNUSED)
{
    const struct board *board = update->config->board;
    return TM168X_OUTPUTS | (board->commons == 16 ? TM168X_OUTPUTS_16_COMMONS : 0) |
           (board->pmos ? TM168X_OUTPUTS_PMOS : 0);
}

static int choose_clock(const struct update *update, size_t module)
{
    bool external = update->config->external_clock;
    if (leads(update, module))
        return external ? TM168X_EXTERNAL_CLOCK_LEADER : TM168X_OWN_CLOCK_LEADER;
    if (update->config->cascade)
        return TM168X_FOLLOWER;
    return external ? TM168X_EXTERNAL_CLOCK : TM168X_OWN_CLOCK;
}

/* The datasheet writes RAM only with the clock running, so a dark chip is woken for that too. */
static int wake(const struct update *update, size_t module)
{
    return clocks_any_of(update, module, update->lit | update->stale) ? TM168X_OSCILLATOR_ON : NONE;
}

static int choose_duty(const struct update *update, size_t module)
{
    if (!(update->lit & BIT(module)))
        return NONE;
    return TM168X_DUTY + chain_config_level(update->config, update->frames[module].brightness);
}

/* A dark chip does not blink, so that it restarts in phase with the others when it is lit. */
static enum blink blink_of(const struct update *update, size_t module)
{
    return update->lit & BIT(module) ? update->frames[module].blink : BLINK_OFF;
}

/* When one chip of a cascade starts to blink, all chips at that rate restart, to be in phase. */
static int pause_blink(const struct update *update, size_t module)
{
    bool restarts = update->blinks_to_start & (1U << blink_of(update, module));
    return update->config->cascade && restarts ? TM168X_BLINK_OFF : NONE;
}

static int choose_blink(const struct update *update, size_t module)
{
    return blink_commands[blink_of(update, module)];
}

static int light(const struct update *update, size_t module)
{
    return update->lit & BIT(module) ? TM168X_LEDS_ON : NONE;
}

static int save_power(const struct update *update, size_t module)
{
    return clocks_any_of(update, module, update->lit) ? NONE : TM168X_OSCILLATOR_OFF;
}

/* Every module finishes a step before any begins the next, as a cascade needs. */
struct step {
    enum setting setting;
    int (*command)(const struct update *update, size_t module);
};

static const struct step steps_before_ram[] = {
    {LEDS, darken},
    {OSCILLATOR, halt_to_start},
    {OUTPUTS, choose_outputs},
    {CLOCK_MODE, choose_clock},
    {OSCILLATOR, wake},
};

static const struct step steps_after_ram[] = {
    {DUTY, choose_duty}, {BLINK, pause_blink},     {BLINK, choose_blink},
    {LEDS, light},       {OSCILLATOR, save_power},
};

static void module_forget(struct module *module, bool settings)
{
    if (settings)
        memset(module->trusted, false, sizeof module->trusted);
    readback_schedule(&module->readback, &module->ram);
    shadow_forget(&module->ram);
    module->written = false;
}

static void update_blame(struct update *update, size_t module, const struct error *cause)
{
    chain_io_blame(update->group->io, module, cause, &update->blamed, update->err);
}

/* A chip that failed may have taken part of the transfer, or lost its power. */
static void update_give_up(struct update *update, uint64_t modules, const struct error *cause)
{
    update->failed |= modules;
    for (size_t i = 0; i < update->group->count; i++) {
        if (modules & BIT(i)) {
            update_blame(update, i, cause);
            module_forget(&update->group->modules[i], true);
        }
    }
}

/* Returns the end of the range of modules, starting at `first`, that can share one transfer. */
static size_t audience_end(const struct tm168x *group, size_t first)
{
    return group->interface->broadcasts ? group->count : first + 1;
}

static int pending_command(const struct update *update, const struct step *step, size_t index)
{
    const struct module *module = &update->group->modules[index];
    int command = update->failed & BIT(index) ? NONE : step->command(update, index);
    return module->trusted[step->setting] && module->sent[step->setting] == command ? NONE
                                                                                    : command;
}

static void send_command(struct update *update, const struct step *step, size_t first, int command)
{
    struct tm168x *group = update->group;
    size_t end = audience_end(group, first);
    uint64_t audience = 0;
    for (size_t i = first; i < end; i++)
        if (pending_command(update, step, i) == command)
            audience |= BIT(i);

    struct error cause;
    if (!group->interface->command(group->io, audience, command, &cause)) {
        update_give_up(update, audience, &cause);
        return;
    }
    for (size_t i = first; i < end; i++) {
        if (audience & BIT(i)) {
            group->modules[i].sent[step->setting] = command;
            group->modules[i].trusted[step->setting] = true;
        }
    }
}

static void take_steps(struct update *update, const struct step *steps, size_t step_count)
{
    for (const struct step *step = steps; step < steps + step_count; step++) {
        for (size_t i = 0; i < update->group->count; i++) {
            int command = pending_command(update, step, i);
            if (command != NONE)
                send_command(update, step, i, command);
        }
    }
}

/* Other stale chips that need the same cells are selected too, which costs no extra write. */
static void send_run(struct update *update, size_t first, struct run run)
{
    struct tm168x *group = update->group;
    const uint8_t *cells = group->modules[first].ram.wanted;
    size_t end = audience_end(group, first);
    uint64_t audience = 0;
    for (size_t i = first; i < end; i++)
        if ((update->stale & ~update->failed & BIT(i)) &&
            memcmp(group->modules[i].ram.wanted + run.start, cells + run.start, run.length) == 0)
            audience |= BIT(i);

    struct error cause;
    if (!group->interface->write(group->io, audience, cells, run, &cause)) {
        update_give_up(update, audience, &cause);
        return;
    }
    for (size_t i = first; i < end; i++)
        if (audience & BIT(i))
            shadow_commit(&group->modules[i].ram, run);
}

static void send_ram(struct update *update)
{
    struct tm168x *group = update->group;
    struct run_limits limits = group->interface->run_limits(group->io);
    for (size_t i = 0; i < group->count; i++) {
        struct run run = {0};
        while ((update->stale & ~update->failed & BIT(i)) &&
               shadow_next_run(&group->modules[i].ram, limits, &run))
            send_run(update, i, run);
    }
}

/* A chip that reads back wrong is lit all the same: the fault may lie in the reading. */
static void send_and_verify_ram(struct update *update)
{
    struct tm168x *group = update->group;
    for (size_t i = 0; i < group->count; i++)
        readback_before_write(&group->modules[i].readback, &group->modules[i].ram);
    send_ram(update);
    for (size_t i = 0; i < group->count; i++) {
        struct error cause;
        if (!readback_after_write(&group->modules[i].readback, &group->modules[i].ram, &cause))
            update_blame(update, i, &cause);
    }
}

static void update_take_frame(struct update *update, size_t index)
{
    const struct module_frame *frame = &update->frames[index];
    struct module *module = &update->group->modules[index];
    assert(frame->blink == BLINK_OFF || update->config->chip->blinks & (1U << frame->blink));

    if (frame->brightness)
        update->lit |= BIT(index);
    if (module->written && memcmp(module->unpacked, frame->ram, MODULE_RAM_BYTES) == 0)
        return;

    memcpy(module->unpacked, frame->ram, MODULE_RAM_BYTES);
    unsigned cell_bits = update->group->interface->cell_bits;
    for (size_t cell = 0, bit = 0; cell < module->ram.size; cell++, bit += cell_bits)
        module->ram.wanted[cell] =
            (frame->ram[bit / CHAR_BIT] >> bit % CHAR_BIT) & ((1U << cell_bits) - 1);
    if (shadow_is_stale(&module->ram))
        update->stale |= BIT(index);
}

/*
 * Call this once the failed chips are known. Otherwise each retry of a failed chip would restart
 * the blinking of the others.
 */
static unsigned find_blinks_to_start(const struct update *update)
{
    unsigned blinks = 0;
    for (size_t i = 0; i < update->group->count; i++) {
        enum blink blink = blink_of(update, i);
        bool changes = update->group->modules[i].sent[BLINK] != blink_commands[blink];
        if (changes && blink != BLINK_OFF && !(update->failed & BIT(i)))
            blinks |= 1U << blink;
    }
    return blinks;
}

bool tm168x_show(void *modules, const struct module_frame *frames, struct error *err)
{
    struct tm168x *group = modules;
    struct update update = {group, group->io->config, frames, .err = err};
    for (size_t i = 0; i < group->count; i++)
        update_take_frame(&update, i);

    take_steps(&update, steps_before_ram, COUNT_OF(steps_before_ram));
    send_and_verify_ram(&update);
    update.blinks_to_start = find_blinks_to_start(&update);
    take_steps(&update, steps_after_ram, COUNT_OF(steps_after_ram));

    for (size_t i = 0; i < group->count; i++)
        if (!(update.failed & BIT(i)))
            group->modules[i].started = group->modules[i].written = true;
    return !update.blamed;
}

void tm168x_forget(void *modules, bool settings)
{
    struct tm168x *group = modules;
    for (size_t i = 0; i < group->count; i++)
        module_forget(&group->modules[i], settings);
}

void *tm168x_create(struct chain_io *io, const struct tm168x_interface *interface)
{
    size_t count = io->config->module_count;
    size_t ram_bytes =
        io->config->board->commons == 16 ? RAM_BYTES_16_COMMONS : RAM_BYTES_8_COMMONS;

    struct tm168x *group = xcalloc(1, sizeof *group + count * sizeof group->modules[0]);
    *group = (struct tm168x){io, interface, count};
    for (size_t i = 0; i < count; i++) {
        struct module *module = &group->modules[i];
        module->ram.size = ram_bytes * CHAR_BIT / interface->cell_bits;
        module->readback = (struct readback){io, interface, i};
        shadow_forget(&module->ram);
    }
    return group;
}
