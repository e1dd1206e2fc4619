/*
 * A chain is the modules that share wires, and the thread that drives them. Frames reach the
 * thread through a one-slot mailbox: the newest wins, and no call here waits for the wire.
 */
#pragma once

#include "chipdrv/base/clock.h"
#include "chipdrv/chain_config.h"

/* About this many frames in a row are sent without a pause. After that, the rate is limited. */
#define CHAIN_BURST_FRAMES 16
#define CHAIN_FRAMES_PER_S 1000
/* A chain is stuck once a call to its port has not returned for this long. */
#define CHAIN_STUCK_US (3 * US_PER_S)

#define CHAIN_LATENCY_BOUNDS 9

extern const int64_t chain_latency_bounds_us[CHAIN_LATENCY_BOUNDS];

/*
 * A histogram of the time from each frame's `since_us` to its last pin edge. See
 * chain_submit_since().
 */
struct chain_latency {
    /* Bucket i counts latencies above bound i - 1, up to bound i. The last has no upper bound. */
    uint64_t buckets[CHAIN_LATENCY_BOUNDS + 1];
    uint64_t count;
    int64_t sum_us;
};

struct chain_status {
    bool healthy;
    struct error fault;        /* why the chain is unhealthy */
    bool idle;                 /* the newest frame has gone out */
    uint64_t frames;           /* frames that were sent successfully */
    uint64_t coalesced_frames; /* frames replaced by a newer one before they were sent */
    uint64_t pin_writes;
    uint64_t i2c_bytes;
    uint64_t bus_errors;
    uint64_t refreshes;    /* refreshes that succeeded */
    uint64_t repairs;      /* times that a chip's RAM read back wrong and was corrected */
    int64_t busy_since_us; /* when the thread began its current work; NEVER while it sleeps */
    int64_t progress_us;   /* when that work last made progress; NEVER while it sleeps */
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

/*
 * Copies the config and creates the thread, which waits for chain_start(). Either of the listener's
 * callbacks may be NULL.
 */
struct chain *chain_new(const struct chain_config *config, struct chain_listener listener,
                        struct error *err);

/*
 * An opener opens a port in place of the one in the config. Set it before chain_start(). The
 * chain's thread calls it for the first attempt and for every retry.
 */
typedef bool chain_opener(void *context, struct port *port, struct error *err);
void chain_set_opener(struct chain *chain, chain_opener *open, void *context);

/*
 * Lets the thread open the device. A device that fails shows in the status, and is tried again.
 * Starting a chain twice does nothing.
 */
void chain_start(struct chain *chain);
/* Tells the thread to blank the modules (unless `keep_on_exit`) and exit. Does not wait. */
void chain_request_stop(struct chain *chain);
/*
 * Requests a stop, waits for it and frees the chain. Returns false if the thread is stuck: the
 * thread is then detached, its memory is not freed, and it never calls the listener again. `chain`
 * may be NULL.
 */
bool chain_stop(struct chain *chain);

/*
 * Marks the chain as stuck and unhealthy if its work has made no progress for CHAIN_STUCK_US.
 * Another thread must call this, because a stuck thread cannot report its own state.
 */
void chain_check(struct chain *chain);

/* Copies one frame for each module into the mailbox. */
void chain_submit(struct chain *chain, const struct module_frame *frames);
/*
 * Like chain_submit(), but measures latency from `since_us` on the monotonic clock. With NEVER, the
 * frames are not measured, unless they replace unsent frames that had a time, which they inherit.
 */
void chain_submit_since(struct chain *chain, const struct module_frame *frames, int64_t since_us);
struct chain_status chain_get_status(struct chain *chain);
/* Returns the chain's simulator, which the chain owns, or NULL if the chain is not simulated. */
struct sim *chain_sim(struct chain *chain);

const struct chain_config *chain_get_config(const struct chain *chain);
