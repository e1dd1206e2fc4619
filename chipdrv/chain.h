/*
 * A chain is the modules that share wires, and the thread that drives them. Frames reach the
 * thread through a one-slot mailbox: the newest wins, and no call here waits for the wire.
 */
#pragma once

#include "chipdrv/base/clock.h"
#include "chipdrv/base/error.h"
#include "chipdrv/board.h"
#include "chipdrv/chip.h"

#define CHAIN_LINES_MAX 64
/* About this many frames in a row go out at once; a flood is then thinned to this rate. */
#define CHAIN_BURST_FRAMES 16
#define CHAIN_FRAMES_PER_S 1000

/* A GPIO line is a string: an offset in decimal digits, or the line's name. */
struct chain_config {
    char *name;
    const struct chip *chip;
    struct board *board;
    size_t module_count;

    bool i2c;       /* through i2c-dev, not GPIO lines */
    bool simulated; /* chip models take the place of the device */
    char *device;   /* a device path, or a GPIO controller's label */
    char *clock;
    char **data;      /* one for each module or one for all, as the chip's bus says */
    char **select;    /* one for each module, or NULL */
    char *read;       /* a TM1681's RD line, by which RAM is verified; or NULL */
    uint8_t *address; /* one for each module on an I2C bus, or NULL */
    bool ack;         /* a bit-banged TM1680's acknowledge can be read */

    bool cascade;        /* OSC and SYNC are wired: the first module leads, the rest follow */
    bool external_clock; /* the leader, or each lone module, takes its clock from OSC */
    unsigned clock_hz;   /* at most the chip's; 0 for just that */
    int64_t pin_time_ns; /* if not 0, simulated pins run in real time, at this long a write */

    int max_brightness; /* what a frame's 100 stands for, from 1 to 100; 0 is 100 too */
    int64_t refresh_ms; /* how often settings and RAM are sent again; 0 is never */
    bool keep_on_exit;  /* a stop leaves the picture lit */
};

#define CHAIN_LATENCY_BOUNDS 9

extern const int64_t chain_latency_bounds_us[CHAIN_LATENCY_BOUNDS];

/* From the time that came with a frame to its last pin edge, if it came with one. */
struct chain_latency {
    /* Each counts those above the bound before it, up to its own. The last has no bound. */
    uint64_t buckets[CHAIN_LATENCY_BOUNDS + 1];
    uint64_t count;
    int64_t sum_us;
};

struct chain_status {
    bool healthy;
    struct error fault;        /* why not */
    bool idle;                 /* the newest frame has gone out */
    uint64_t frames;           /* that went out */
    uint64_t coalesced_frames; /* replaced in the mailbox by a newer one */
    uint64_t pin_writes;
    uint64_t i2c_bytes;
    uint64_t bus_errors;
    uint64_t refreshes;    /* that went through */
    uint64_t repairs;      /* of a chip's RAM that read back wrong */
    int64_t busy_since_us; /* when its present work on the port began; NEVER while it sleeps */
    struct chain_latency latency;
};

struct chain;
struct port;
struct sim;

/*
 * Starts the thread, which opens the device itself: a device that fails shows in the status and
 * is tried again. When `healthy` or `fault` changes, the thread adds 1 to the eventfd `health_fd`
 * (-1 for none). The config must outlive the chain.
 */
struct chain *chain_start(const struct chain_config *config, int health_fd, struct error *err);

/* The same, on a port of the caller's own. The thread calls `open` at first and at each retry. */
typedef bool chain_opener(void *context, struct port *port, struct error *err);
struct chain *chain_start_on(const struct chain_config *config, chain_opener *open, void *context,
                             int health_fd, struct error *err);

/* Blanks the modules unless `keep_on_exit`, ends the thread and frees the chain. Takes NULL. */
void chain_stop(struct chain *chain);

/* Copies one frame for each module into the mailbox. */
void chain_submit(struct chain *chain, const struct module_frame *frames);
/*
 * The same, with latency counted from `since_us` on the monotonic clock in place of now. Frames
 * that come with NEVER are not counted, unless they replace some that would have been.
 */
void chain_submit_since(struct chain *chain, const struct module_frame *frames, int64_t since_us);
struct chain_status chain_get_status(struct chain *chain);
/* The chip models of a simulated chain, else NULL. They live as long as the chain. */
struct sim *chain_sim(struct chain *chain);
