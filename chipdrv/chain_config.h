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
    char **data;          /* one for each module or one for all, as the chip's bus says */
    char **select;        /* as many as chain_config_select_count() says, or NULL */
    bool select_register; /* `select` is the data and the clock of a shift register */
    char *read;           /* a TM1681's RD line, by which RAM is verified; or NULL */
    uint8_t *address;     /* one for each module on an I2C bus, or NULL */
    bool ack;             /* on GPIO lines, the chips' acknowledges can be read */

    bool cascade;        /* OSC and SYNC are wired: the first module leads, the rest follow */
    bool external_clock; /* the leader, or each lone module, takes its clock from OSC */
    unsigned clock_hz;   /* at most the chip's maximum; 0 selects the chip's default */
    int64_t pin_time_ns; /* if not 0, a simulated pin write takes this long in real time */

    int max_brightness;          /* 1 to 100: a frame's brightness is scaled to this; 0 means 100 */
    int64_t refresh_ms;          /* how often RAM is sent again; 0 is never */
    int64_t refresh_settings_ms; /* how often settings are too; 0 is each time, or NEVER */
    bool keep_on_exit;           /* a stop leaves the picture lit */
};

size_t chain_config_data_count(const struct chain_config *config);
size_t chain_config_select_count(const struct chain_config *config);
/* Scales a brightness to `max_brightness`. A brightness above 0 never becomes 0. */
int chain_config_limit(const struct chain_config *config, int brightness);
/* Returns the brightness level to send for a frame's brightness, which must not be 0. */
int chain_config_level(const struct chain_config *config, int brightness);
struct chain_config chain_config_copy(const struct chain_config *config);
/* Frees the members, but not the struct itself. The config may be only partly filled in. */
void chain_config_clear(struct chain_config *config);
/* Whether a driver would treat both alike. The boards' LED mappings are not compared. */
bool chain_config_equal(const struct chain_config *a, const struct chain_config *b);
