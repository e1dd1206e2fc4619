/* How a chain is wired and driven: plain data. */
#pragma once

#include "chipdrv/board.h"

#define CHAIN_LINES_MAX 64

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

size_t chain_config_data_count(const struct chain_config *config);
struct chain_config chain_config_copy(const struct chain_config *config);
/* Frees what it holds. It may be filled only in part. */
void chain_config_clear(struct chain_config *config);
/* Whether a driver would treat both alike. Where a board's LEDs lie is no concern of the driver. */
bool chain_config_equal(const struct chain_config *a, const struct chain_config *b);
