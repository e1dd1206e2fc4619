#include "chipdrv/sim/recording.h"

#include <inttypes.h>
#include <stdio.h>

#include "chipdrv/base/memory.h"

enum {
    MARGIN_NS = 5000, /* idle time at either end, which shows a decoder the idle levels */
    FIRST_IDENTIFIER = '!',
    /* An I2C controller at 400 kHz moves SDA in the middle of the clock's low time. */
    I2C_HALF_LOW_NS = 750,
    I2C_HIGH_NS = 1000,
    I2C_BUS_FREE_NS = 5000,
};

struct sample {
    uint64_t levels;
    uint64_t time_ns : 63;
    uint64_t at_rest : 1; /* no transfer is under way */
};

struct sim_recording {
    const struct sim_model *model;
    const struct sim_wiring *wiring;
    uint64_t count; /* samples taken so far; the ring buffer holds the latest of them */
    struct sample ring[SIM_RECORDED_EDGES];
};

static struct sample sample_at(const struct sim_recording *recording, uint64_t index)
{
    return recording->ring[index % SIM_RECORDED_EDGES];
}

static void add_sample(struct sim_recording *recording, struct sample sample)
{
    recording->ring[recording->count++ % SIM_RECORDED_EDGES] = sample;
}

struct sim_recording *sim_recording_new(const struct sim_circuit *circuit)
{
    struct sim_recording *recording = NEW(struct sim_recording);
    recording->model = circuit->model;
    recording->wiring = &circuit->wiring;
    sim_recording_sample(recording, circuit);
    return recording;
}

struct sim_recording *sim_recording_copy(const struct sim_recording *recording)
{
    return xmemdup(recording, sizeof *recording);
}

void sim_recording_sample(struct sim_recording *recording, const struct sim_circuit *circuit)
{
    const struct sim_lines *lines = &circuit->lines;
    bool at_rest = !lines->listening && lines->i2c.phase == SIM_I2C_IDLE;
    add_sample(recording, (struct sample){lines->levels & ~lines->pulled_low,
                                          circuit->report.now_ns, at_rest});
}

static void draw_edge(struct sim_recording *recording, int after_ns, unsigned line, bool level)
{
    struct sample last = sample_at(recording, recording->count - 1);
    uint64_t levels = level ? last.levels | SIM_BIT(line) : last.levels & ~SIM_BIT(line);
    add_sample(recording, (struct sample){levels, (uint64_t)last.time_ns + after_ns, false});
}

static void draw_bit(struct sim_recording *recording, bool bit)
{
    draw_edge(recording, I2C_HIGH_NS, recording->wiring->clock_line, false);
    draw_edge(recording, I2C_HALF_LOW_NS, recording->wiring->data_line[0], bit);
    draw_edge(recording, I2C_HALF_LOW_NS, recording->wiring->clock_line, true);
}

static void draw_byte(struct sim_recording *recording, uint8_t byte, bool acknowledged)
{
    for (int bit = SIM_BYTE_BITS - 1; bit >= 0; bit--)
        draw_bit(recording, byte >> bit & 1);
    draw_bit(recording, !acknowledged);
}

void sim_recording_draw_i2c(struct sim_recording *recording, uint8_t slave_byte,
                            const uint8_t *bytes, size_t count, bool acknowledged)
{
    unsigned data_line = recording->wiring->data_line[0];
    draw_edge(recording, I2C_BUS_FREE_NS, data_line, false);
    draw_byte(recording, slave_byte, acknowledged);
    for (size_t i = 0; acknowledged && i < count; i++)
        draw_byte(recording, bytes[i], true);
    draw_bit(recording, false);
    draw_edge(recording, I2C_HIGH_NS, data_line, true);
    recording->ring[(recording->count - 1) % SIM_RECORDED_EDGES].at_rest = true;
}

static uint64_t declare_line(FILE *out, unsigned line, const char *name)
{
    fprintf(out, "$var wire 1 %c %s $end\n", FIRST_IDENTIFIER + line, name);
    return SIM_BIT(line);
}

/* If the chips have separate lines for this pin, each line's name ends in the chip's number. */
static uint64_t declare_pin(FILE *out, const uint8_t *lines, size_t count, const char *name)
{
    if (lines[0] == lines[count - 1])
        return declare_line(out, lines[0], name);
    uint64_t declared = 0;
    for (size_t chip = 0; chip < count; chip++) {
        AUTO_FREE char *numbered = xasprintf("%s%zu", name, chip);
        declared |= declare_line(out, lines[chip], numbered);
    }
    return declared;
}

/* Returns the lines that are wired. */
static uint64_t write_header(FILE *out, const struct sim_recording *recording)
{
    const struct sim_wiring *wiring = recording->wiring;
    const struct sim_pin_names *names = &recording->model->pins;

    fprintf(out, "$timescale 1 ns $end\n$scope module %s $end\n", recording->model->name);
    uint64_t wired = declare_line(out, wiring->clock_line, names->clock);
    wired |= declare_pin(out, wiring->data_line, wiring->chip_count, names->data);
    if (names->select)
        wired |= declare_pin(out, wiring->select_line, wiring->chip_count, names->select);
    if (wiring->has_register) {
        wired |= declare_line(out, wiring->register_data_line, "SELECT_DATA");
        wired |= declare_line(out, wiring->register_clock_line, "SELECT_CLK");
    }
    if (wiring->has_read_line)
        wired |= declare_line(out, wiring->read_line, names->read);
    fputs("$upscope $end\n$enddefinitions $end\n", out);
    return wired;
}

static void write_levels(FILE *out, uint64_t lines, uint64_t levels)
{
    while (lines) {
        size_t line = sim_set_pop(&lines);
        fprintf(out, "%d%c\n", (int)(levels >> line & 1), (int)(FIRST_IDENTIFIER + line));
    }
}

static void write_changes(FILE *out, const struct sim_recording *recording, uint64_t wired)
{
    uint64_t end = recording->count, first = end - MIN(end, SIM_RECORDED_EDGES);
    while (first < end && !sample_at(recording, first).at_rest)
        first++;
    while (first < end && !sample_at(recording, end - 1).at_rest)
        end--;

    struct sample start = first < end ? sample_at(recording, first) : (struct sample){UINT64_MAX};
    uint64_t levels = start.levels, written_ns = 0;
    /* Skip the idle time before the first edge, which may be long and shows nothing. */
    if (recording->wiring->real_time && first + 1 < end) {
        start.time_ns = sample_at(recording, first + 1).time_ns;
        fprintf(out, "$comment time 0 is %" PRId64 " ns on the monotonic clock $end\n",
                (int64_t)start.time_ns - MARGIN_NS);
    }
    fputs("#0\n", out);
    write_levels(out, wired, levels);
    for (uint64_t index = first + 1; index < end; index++) {
        struct sample sample = sample_at(recording, index);
        uint64_t moved = (sample.levels ^ levels) & wired;
        uint64_t time_ns = (uint64_t)sample.time_ns - start.time_ns + MARGIN_NS;
        if (moved && time_ns > written_ns) {
            fprintf(out, "#%" PRIu64 "\n", time_ns);
            written_ns = time_ns;
        }
        levels = sample.levels;
        write_levels(out, moved, levels);
    }
    fprintf(out, "#%" PRIu64 "\n", written_ns + MARGIN_NS);
}

char *sim_recording_as_vcd(const struct sim_recording *recording)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        abort(); /* out of memory */
    write_changes(out, recording, write_header(out, recording));
    if (fclose(out) != 0)
        abort();
    return text;
}
