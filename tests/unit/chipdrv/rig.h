/* A driver wired to chip models, through a tap that watches the port and can break it. */
#pragma once

#include "chipdrv/driver.h"
#include "tests/unit/unit.h"

#define RIG_MODULES_MAX 62

struct rig_spec {
    const char *chip;
    const char *board; /* default: the chip's */
    size_t modules;    /* default: 1 */
    bool i2c, ack, cascade, external_clock, read;
    bool select_register;
    unsigned clock_hz;
    int64_t write_ns;
    size_t i2c_max_count; /* default: the simulator's */
};

struct tap {
    struct pins pins;
    struct i2c_bus bus;
    struct port inner;

    uint64_t levels;
    uint64_t idle_writes; /* that changed nothing */
    int64_t clock_moved_ns, shortest_clock_level_ns;
    int64_t written_ns, shortest_gap_ns; /* between any two writes */
    uint64_t opens;
    bool has_read; /* since the last write */
    bool was_idle; /* the next write is the first of a frame */

    int64_t writes_until_failure; /* negative for never */
    uint8_t silent_address;       /* on the I2C bus; 0 for none */
    bool data_stuck_low;
    uint8_t commands[256]; /* each one-byte I2C write, until this is full */
    size_t command_count;
    uint8_t last_pair[2]; /* the last two-byte I2C write */
};

struct rig {
    struct rig_spec spec;
    struct chain_config config;
    uint8_t addresses[8];
    struct sim *sim;
    struct tap tap;
    struct driver *driver;
    struct module_frame frames[RIG_MODULES_MAX]; /* blank, at full brightness */
    uint64_t random;
};

/* The driver has no port yet. */
struct rig *rig_new_detached(struct rig_spec spec);
struct rig *rig_new(struct rig_spec spec);
void rig_free(struct rig *rig);
DEFINE_AUTO(struct rig, rig_free)

struct port rig_open_port(struct rig *rig);
/* As when the program starts again: a new driver finds the chips as the old one left them. */
void rig_restart(struct rig *rig);

/* Seeded alike in every rig. */
unsigned rig_random(struct rig *rig, unsigned bound);
void rig_scramble(struct rig *rig, size_t module);

/* Shows rig->frames, checks the models, and returns the pin writes or I2C bytes that it took. */
uint64_t rig_show(struct rig *rig);
/* A module's model holds the RAM and settings of its frame. */
void rig_check_module(struct rig *rig, size_t module);
/* So do all, and no write was idle or broke the datasheet. */
void rig_check(struct rig *rig);
