/*
 * A chain is the modules that share wires, and the thread that drives them. Frames reach the
 * thread through a one-slot mailbox: the newest wins, and no call here waits for the wire.
 */
#pragma once

#include "chipdrv/base/clock.h"
#include "chipdrv/chain_config.h"

/* About this many frames in a row go out at once; a flood is then thinned to this rate. */
#define CHAIN_BURST_FRAMES 16
#define CHAIN_FRAMES_PER_S 1000
/* A chain is stuck once a call to its port has not returned for this long. */
#define CHAIN_STUCK_US (3 * US_PER_S)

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
    int64_t progress_us;   /* when that work last moved on; NEVER while it sleeps */
    bool stuck;            /* see chain_check() */
    bool ended;            /* the thread has stopped, and has closed the port */
    struct chain_latency latency;
};

struct chain;
struct port;
struct sim;

/* These are called with the chain's lock held, on any thread, so they must not use the chain. */
struct chain_listener {
    void (*changed)(void *context);         /* `healthy`, `fault` or `ended` has changed */
    void (*busy)(void *context, bool busy); /* work on the port begins or ends */
    void *context;
};

/* Copies the config and makes the thread, which waits for chain_start(). A callback may be NULL. */
struct chain *chain_new(const struct chain_config *config, struct chain_listener listener,
                        struct error *err);

/* Replaces the config's port, before chain_start(). It is called at first and at each retry. */
typedef bool chain_opener(void *context, struct port *port, struct error *err);
void chain_set_opener(struct chain *chain, chain_opener *open, void *context);

/*
 * Lets the thread open the device. A device that fails shows in the status, and is tried again.
 * Starting a chain twice does nothing.
 */
void chain_start(struct chain *chain);
/* Has the thread blank the modules, unless `keep_on_exit` is set, and end. It returns at once. */
void chain_request_stop(struct chain *chain);
/*
 * Requests a stop, waits for it and frees the chain. A thread that is stuck is left behind, with
 * the memory that it uses, and calls the listener no more; the result is then false. Takes NULL.
 */
bool chain_stop(struct chain *chain);

/* Marks the chain as stuck and unhealthy if it is. A stuck thread cannot report that itself. */
void chain_check(struct chain *chain);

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

const struct chain_config *chain_get_config(const struct chain *chain);
