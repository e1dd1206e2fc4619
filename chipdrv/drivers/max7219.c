/*
 * The MAX7219: chips in a daisy chain, each of which latches a word of register and value when LOAD
 * rises. A latch takes a word for every chip, so the chips get their changes side by side.
 */
#include <limits.h>

#include "chipdrv/drivers/chip_driver.h"

enum {
    NO_OPERATION,
    FIRST_DIGIT,
    LAST_DIGIT = 8,
    DECODE,
    INTENSITY,
    SCAN_LIMIT,
    POWER,
    LAMP_TEST = 0xF,
    REGISTERS,
};
enum { ALL_DIGITS = 7, UNKNOWN = -1, WORD_BITS = 16 };

#define LOAD BIT(select_line(0))

struct max7219 {
    struct chain_io *io;
    int16_t held[][REGISTERS]; /* for each module */
};

/* The words that one chip needs for a frame. */
struct script {
    size_t count;
    uint16_t words[REGISTERS];
};

static void script_add(struct script *script, int16_t *held, int address, int value)
{
    if (held[address] != value)
        script->words[script->count++] = address << CHAR_BIT | value;
    held[address] = (int16_t)value;
}

/* A chip goes dark before its RAM changes, and lights up after. It may start in its lamp test. */
static struct script script_for(const struct chain_config *config, int16_t *held,
                                const struct module_frame *frame)
{
    struct script script = {0};
    if (!frame->brightness)
        script_add(&script, held, POWER, false);
    script_add(&script, held, LAMP_TEST, false);
    script_add(&script, held, DECODE, 0);
    script_add(&script, held, SCAN_LIMIT, ALL_DIGITS);
    for (int address = FIRST_DIGIT; address <= LAST_DIGIT; address++)
        script_add(&script, held, address, frame->ram[address]);
    if (frame->brightness) {
        script_add(&script, held, INTENSITY, chain_config_level(config, frame->brightness));
        script_add(&script, held, POWER, true);
    }
    return script;
}

/* The first word travels the farthest, which is where module 0 is. */
static bool max7219_show(void *modules, const struct module_frame *frames, struct error *err)
{
    struct max7219 *group = modules;
    struct wire *wire = &group->io->wire;
    size_t count = group->io->config->module_count, latch_count = 0;
    struct script scripts[CHAIN_LINES_MAX];
    for (size_t i = 0; i < count; i++) {
        scripts[i] = script_for(group->io->config, group->held[i], &frames[i]);
        latch_count = MAX(latch_count, scripts[i].count);
    }

    for (size_t latch = 0; latch < latch_count; latch++) {
        wire_open(wire, LOAD);
        for (size_t i = 0; i < count; i++)
            wire_shift_high_first(
                wire, latch < scripts[i].count ? scripts[i].words[latch] : NO_OPERATION, WORD_BITS);
        wire_close(wire, LOAD);
    }
    return wire_check(wire, err);
}

static void max7219_forget(void *modules, bool settings)
{
    struct max7219 *group = modules;
    for (size_t i = 0; i < group->io->config->module_count; i++)
        for (int address = FIRST_DIGIT; address <= (settings ? LAMP_TEST : LAST_DIGIT); address++)
            group->held[i][address] = UNKNOWN;
}

static void *max7219_create(struct chain_io *io)
{
    struct max7219 *group =
        xcalloc(1, sizeof *group + io->config->module_count * sizeof group->held[0]);
    group->io = io;
    return group;
}

/* LOAD starts low, so the first latch comes only after every chip has a whole word. */
static const struct wire_timing timing = {
    .min_ns =
        {
            [EDGE_FALL][EDGE_RISE] = 50,
            [EDGE_RISE][EDGE_FALL] = 50,
            [EDGE_OPEN][EDGE_FALL] = 25,
            [EDGE_RISE][EDGE_CLOSE] = 25,
            [EDGE_CLOSE][EDGE_OPEN] = 50,
        },
};

const struct chip_driver max7219_driver = {
    .timing = &timing,
    .create = max7219_create,
    .forget = max7219_forget,
    .show = max7219_show,
};
