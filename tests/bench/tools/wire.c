/*
 * Sends the same frames through the real driver and through the baseline, each to chip models of
 * its own, and prints a line of JSON for each frame. Fails if the models find a violation of the
 * datasheet, or if the two sets of chips come to differ.
 */
#include <err.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "chipdrv/driver.h"
#include "tests/bench/tools/baseline.h"
#include "tests/bench/tools/stopwatch.h"

#define USAGE "usage: wire CHIP BOARD MODULES all|pixel|random|nothing virtual|real"

enum { FRAMES = 301, MODULES_MAX = 8, HANDOVER_NS = 10000 };

struct side {
    struct sim *sim;
    struct stopwatch watch;
    struct driver *driver;
};

static void change(const char *what, uint8_t *ram)
{
    if (strcmp(what, "pixel") == 0)
        ram[random() % MODULE_RAM_BYTES] ^= 1U << random() % 8;
    for (size_t i = 0; i < MODULE_RAM_BYTES; i++) {
        if (strcmp(what, "all") == 0)
            ram[i] ^= 0xFF;
        else if (strcmp(what, "random") == 0)
            ram[i] = random();
    }
}

static void show(struct side *side, const struct module_frame *frames)
{
    struct error err;
    if (!driver_show(side->driver, frames, &err))
        errx(EXIT_FAILURE, "%s", err.text);
}

/* The real driver sets the chips up for the baseline too. */
static void side_start(struct side *side, const struct chain_config *config, bool real_time,
                       const struct module_frame *frames)
{
    struct sim_wiring wiring = port_sim_wiring(config);
    wiring.real_time = real_time;
    side->sim = sim_new(&wiring);
    side->watch = stopwatch_on(sim_open_pins(side->sim));
    side->driver = driver_new(config);
    driver_attach(side->driver, (struct port){&side->watch.pins});
    show(side, frames);
    stopwatch_take_lap(&side->watch);
    side->watch.pins.wait_until(&side->watch.pins, side->watch.returned_ns + HANDOVER_NS);
}

static void side_stop(struct side *side)
{
    driver_free(side->driver);
    sim_free(side->sim);
}

static void report(const char *opening, struct side *side, const char *closing)
{
    struct sim_report models = sim_get_report(side->sim);
    if (models.violations)
        errx(EXIT_FAILURE, "%s", models.first_violation);
    struct lap lap = stopwatch_take_lap(&side->watch);
    printf("%s{\"writes\": %" PRId64 ", \"ns\": %" PRId64 "}%s", opening, lap.writes,
           lap.between_calls_ns, closing);
}

static void check_alike(struct side *ours, struct side *plain, size_t module)
{
    struct sim_chip_state a = sim_inspect(ours->sim, module), b = sim_inspect(plain->sim, module);
    if (!a.lit || !b.lit || a.duty != b.duty || memcmp(a.ram, b.ram, a.ram_size) != 0)
        errx(EXIT_FAILURE, "the driver and the baseline leave module %zu different", module);
}

static void race(const struct chain_config *config, const char *what, bool real_time)
{
    struct module_frame frames[MODULES_MAX];
    for (size_t i = 0; i < MODULES_MAX; i++) {
        frames[i] = (struct module_frame){.brightness = 100};
        change("random", frames[i].ram);
    }
    struct side ours, plain;
    side_start(&ours, config, real_time, frames);
    side_start(&plain, config, real_time, frames);

    for (int frame = 0; frame < FRAMES; frame++) {
        for (size_t i = 0; i < config->module_count; i++)
            change(what, frames[i].ram);
        show(&ours, frames);
        report("{\"driver\": ", &ours, baseline_drives(config->chip) ? ", " : "}\n");
        if (!baseline_drives(config->chip))
            continue;
        baseline_show(&plain.watch.pins, config, frames);
        report("\"baseline\": ", &plain, "}\n");
        for (size_t i = 0; i < config->module_count; i++)
            check_alike(&ours, &plain, i);
    }
    side_stop(&ours);
    side_stop(&plain);
}

int main(int argc, char **argv)
{
    if (argc != 6)
        errx(EXIT_FAILURE, USAGE);
    AUTO(board_free) struct board *board = board_new_builtin(argv[2]);
    struct chain_config config = {
        .chip = chip_find(argv[1]),
        .board = board,
        .module_count = strtoul(argv[3], NULL, 10),
        .address = (uint8_t[MODULES_MAX]){0xE4, 0xE5, 0xE6, 0xE7},
        .ack = true,
    };
    if (!config.chip || !board || config.module_count < 1 || config.module_count > MODULES_MAX)
        errx(EXIT_FAILURE, USAGE);
    race(&config, argv[4], strcmp(argv[5], "real") == 0);
    return EXIT_SUCCESS;
}
