/*
 * Simulated chips behind a port. The models decode pin edges and I2C bytes into RAM, and report
 * violations of the datasheets' protocol and timing on a virtual clock. They share no constant and
 * no helper with the drivers, so that one misreading cannot pass on both sides.
 *
 * One thread uses the port; any thread may inspect, inject faults and record.
 */
#pragma once

#include "chipdrv/port/port.h"

#define SIM_CHIPS_MAX 64
#define SIM_REGISTER_STAGES_MAX 56
#define SIM_RAM_MAX 96
#define SIM_RECORDED_EDGES 32768

/* How the chips are soldered. Lines are numbered as in struct pins. */
struct sim_wiring {
    const char *chip; /* the name of a model, such as tm1680 */
    size_t chip_count;
    uint8_t clock_line;
    uint8_t data_line[SIM_CHIPS_MAX];   /* the same for every chip, except on a TM1640 or TM1637 */
    uint8_t select_line[SIM_CHIPS_MAX]; /* for chips with a select pin */
    uint8_t slave_byte[SIM_CHIPS_MAX];  /* for I2C chips */
    bool has_read_line;                 /* TM1681: whether RD is wired */
    uint8_t read_line;                  /* the line that RD is wired to */
    bool has_register; /* a shift register drives the selects, so `select_line` is not used */
    uint8_t register_data_line, register_clock_line;
    uint64_t low_lines;  /* the lines that are low when the pins are opened */
    bool open_drain;     /* if false, the host reads back only what it drives */
    bool cascade;        /* OSC and SYNC join all chips */
    bool external_clock; /* an oscillator feeds OSC */
    int64_t write_ns;    /* how long a pin write takes; 0 is the fastest host */
    bool real_time;      /* the pins use the monotonic clock, and really wait */
    uint64_t seed;       /* for RAM at power-on */
};

enum sim_clock_mode {
    SIM_CLOCK_OWN,
    SIM_CLOCK_OWN_LEADER, /* and drives OSC and SYNC */
    SIM_CLOCK_EXTERNAL,
    SIM_CLOCK_EXTERNAL_LEADER, /* and drives SYNC */
    SIM_CLOCK_FOLLOWER,
};

struct sim_chip_state {
    /* By the datasheet's address: nibbles on a TM168x, else bytes. A MAX7219's register 1 is first.
     */
    uint8_t ram[SIM_RAM_MAX];
    size_t ram_size;
    bool lit;            /* the LEDs show the RAM: they are on, and the chip has a running clock */
    int duty, full_duty; /* in sixteenths, so that the second is 16; or on a MAX7219 in 32nds */
    uint64_t blankings;  /* how often it went from lit to dark */
    /* TM168x and HT16K33 only */
    bool oscillator;
    int blink_period_ms; /* 0 is steady */
    /* TM168x only */
    int commons;
    bool pmos;
    enum sim_clock_mode clock_mode;
};

struct sim_report {
    uint64_t violations;
    char first_violation[200];
    uint64_t excused; /* violations that a brown-out caused; not counted in `violations` */
    uint64_t pin_writes;
    uint64_t i2c_bytes; /* through the i2c_bus port, slave bytes included */
    int64_t now_ns;     /* the virtual clock; in real time, when the last write ended */
};

enum sim_fault {
    /* Faults of one chip */
    SIM_FAULT_BROWN_OUT, /* the chip returns to its power-on state */
    SIM_FAULT_NOISE,     /* four bits of its RAM flip */
    SIM_FAULT_SILENT,    /* it ignores transfers, so it gives no acknowledge and no data */
    SIM_FAULT_ANSWER,    /* ends SIM_FAULT_SILENT */
    /* Faults of the port */
    SIM_FAULT_UNPLUG,  /* every use of it fails; the chips keep their state */
    SIM_FAULT_PLUG_IN, /* ends SIM_FAULT_UNPLUG */
    SIM_FAULT_HANG,    /* a write does not return */
    SIM_FAULT_RELEASE, /* ends SIM_FAULT_HANG */
    SIM_FIRST_PORT_FAULT = SIM_FAULT_UNPLUG,
};

struct sim;

struct sim *sim_new(const struct sim_wiring *wiring);
void sim_free(struct sim *sim);

/* The ports belong to the sim. They can be closed and opened again; the chips keep their state. */
struct pins *sim_open_pins(struct sim *sim);
struct i2c_bus *sim_open_i2c(struct sim *sim);

struct sim_chip_state sim_inspect(struct sim *sim, size_t chip);
struct sim_report sim_get_report(struct sim *sim);

/* A fault of the port ignores `chip`. */
void sim_inject(struct sim *sim, enum sim_fault fault, size_t chip);
bool sim_check_plugged_in(struct sim *sim, struct error *err);

/*
 * Starts recording the latest edges, and discards any earlier recording. No memory is used for a
 * recording until this is called.
 */
void sim_start_recording(struct sim *sim);
/*
 * Returns the complete recorded transfers as VCD text, which the caller frees. Returns NULL if
 * recording was never started.
 */
char *sim_recorded_vcd(struct sim *sim);
