/* The simulator's internals: a chain's chips, their lines, and the interface of a chip model. */
#pragma once

#include "chipdrv/sim/sim.h"

#define SIM_LINES_MAX 64
#define SIM_BYTE_BITS 8

/* Sets of lines and sets of chips are both bit masks. */
#define SIM_BIT(n) (UINT64_C(1) << (n))
#define SIM_FIRST(set) ((size_t)__builtin_ctzll(set))

/* Removes the lowest member of a set that is not empty, and returns it. */
static inline size_t sim_set_pop(uint64_t *set)
{
    size_t first = SIM_FIRST(*set);
    *set &= *set - 1;
    return first;
}

/* A shift register, which collects bits until a field is complete. */
struct sim_shifter {
    uint8_t value;
    uint8_t count;
};

/* The field that a chip expects next in a transfer. */
enum sim_field {
    SIM_FIELD_FIRST,
    SIM_FIELD_COMMAND,
    SIM_FIELD_ADDRESS,
    SIM_FIELD_DATA,
    SIM_FIELD_READ_ADDRESS,
    SIM_FIELD_READ,    /* the chip sends data, and accepts none */
    SIM_FIELD_NONE,    /* the transfer is complete */
    SIM_FIELD_IGNORED, /* the rest of a transfer that is already at fault */
};

struct sim_chip {
    struct sim_chip_state state;
    uint64_t written[(SIM_RAM_MAX + 63) / 64]; /* addresses that have lost their power-on noise */
    int64_t released_ns;                       /* when its last transfer ended */
    struct sim_shifter shifter;
    enum sim_field field;
    unsigned address;
    bool leds_on;
    bool shows_noise;
    /* MAX7219 only */
    uint16_t word; /* in its shift register */
    bool lamp_test;
    uint8_t decoded_digits, last_digit;
    /* TM1640, TM1616, TM1637 and TM1638 only */
    bool acknowledging;
    bool has_display_mode;
    bool has_data_command;
    bool fixed_address;
};

/* Every I2C chip hears the same bits, so one decoder serves them all. */
struct sim_i2c_decoder {
    struct sim_shifter shifter;
    enum { SIM_I2C_IDLE, SIM_I2C_SLAVE_BYTE, SIM_I2C_PAYLOAD } phase;
    int64_t started_ns;
    int64_t stopped_ns;
};

/* A line's timestamp is the end of the write that changed it, the latest that it can have moved. */
struct sim_lines {
    uint64_t levels;     /* as the host sets them */
    uint64_t pulled_low; /* by a chip */
    uint64_t unsettled;  /* a chip is changing them, so they may not be read */
    uint64_t listening;  /* the chips inside a transfer */
    int64_t moved_ns[SIM_LINES_MAX];
    int64_t clock_rose_ns;
    struct sim_i2c_decoder i2c;
    uint64_t bits_since_load; /* MAX7219 */
};

struct sim_circuit {
    const struct sim_model *model;
    struct sim_wiring wiring;
    uint64_t chips_on_line[SIM_LINES_MAX]; /* the chips whose transfers each line frames */
    struct sim_chip *chips;
    struct sim_lines lines;
    uint64_t stages;       /* of the shift register that drives the selects */
    bool settings_changed; /* since the model last settled */
    uint64_t fighting;     /* the chips that drive OSC or SYNC against another source */
    uint64_t silent;       /* the chips that ignore every transfer */
    bool browned_out;      /* a chip has lost its state at some time */
    struct sim_report report;
};

/* One pin write. While a model handles it, the circuit's `lines` still has the earlier state. */
struct sim_write {
    uint64_t levels;
    uint64_t moved;
    bool clock_rises;
    bool clock_falls;
    int64_t begin_ns;
    int64_t end_ns;
};

/* A datasheet's minimum times. Zero means that there is no minimum. */
struct sim_timing {
    int clock_period_ns;
    int clock_low_ns;
    int clock_high_ns;
    int data_setup_ns;
    int data_hold_ns;
    int frame_setup_ns; /* from select or START to the clock's next edge */
    int frame_hold_ns;  /* from the rising clock to deselect, START or STOP */
    int rest_ns;        /* between transfers */
};

/* The datasheet's names for the pins. A name is NULL if the chip lacks that pin. */
struct sim_pin_names {
    const char *clock, *data;
    const char *select; /* without one, the data line frames a transfer */
    const char *read;
};

struct sim_model {
    const char *name;
    struct sim_pin_names pins;
    const struct sim_timing *timing;
    uint8_t cell_mask; /* the bits that one address holds */
    void (*power_on)(struct sim_chip *chip);
    void (*take_write)(struct sim_circuit *circuit, const struct sim_write *write);
    /* Handles a byte that follows the chip's slave byte. NULL without I2C. */
    void (*take_i2c_byte)(struct sim_circuit *circuit, size_t index, uint8_t byte);
    /* Works out which chips are lit, once every chip has taken a command that they got together. */
    void (*settle)(struct sim_circuit *circuit);
};

extern const struct sim_model sim_tm1680, sim_tm1681, sim_ht1632c, sim_tm1640, sim_tm1616,
    sim_tm1637, sim_tm1638, sim_max7219, sim_ht16k33;

/* i2c.c */

extern const struct sim_timing sim_i2c_timing;

/* Handles a whole transfer from a controller. Returns false if no chip acknowledges. */
bool sim_i2c_take_transfer(struct sim_circuit *circuit, uint8_t slave_byte, const uint8_t *bytes,
                           size_t count);
void sim_i2c_take_write(struct sim_circuit *circuit, const struct sim_write *write);

/* register.c */

/* Gives each chip a select line above those of the host, for its stage to drive. */
void sim_register_connect(struct sim_circuit *circuit);
/* Lets the register take a write of the host's. Returns the levels of all lines, with its stages.
 */
uint64_t sim_register_take_write(struct sim_circuit *circuit, uint64_t levels);

void sim_violation(struct sim_circuit *circuit, size_t index, const char *format, ...)
    PRINTF_LIKE(3, 4);
/*
 * Call this before reporting a violation that is caused by the chips' state and not by the wire.
 * After a brown-out, which the host cannot know of, it counts the violation as excused and returns
 * true.
 */
bool sim_excuse(struct sim_circuit *circuit);
/* Updates every chip's `lit`, if a command has arrived since the last update. */
void sim_settle(struct sim_circuit *circuit);

void sim_chip_begin_transfer(struct sim_circuit *circuit, size_t index);
/* `stray_bits` were clocked in after the last whole field. */
void sim_chip_end_transfer(struct sim_circuit *circuit, size_t index, unsigned stray_bits);
/* Whether the chip's address lies within RAM. If not, the rest of the transfer is lost. */
bool sim_chip_check_address(struct sim_circuit *circuit, size_t index, const char *access);
/* Writes at the chip's current address, and advances the address unless it is fixed. */
void sim_chip_store(struct sim_circuit *circuit, size_t index, uint8_t value);
/* LEDs are connected to every `stride`th address below `end`. */
void sim_chip_set_lit(struct sim_circuit *circuit, size_t index, bool lit, size_t end,
                      size_t stride);
