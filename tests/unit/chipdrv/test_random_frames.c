/* Whatever frames are sent, on whatever wiring, the chips end up holding each one. */
#include "tests/unit/chipdrv/rig.h"

enum { FRAMES_PER_RUN = 150 };

static const struct wiring {
    const char *name;
    struct rig_spec spec;
} wirings[] = {
    {"tm1681 alone", {"tm1681"}},
    {"tm1681 P-MOS", {"tm1681", "sure-0832", 3}},
    {"tm1681 cascade", {"tm1681", "sure-2416", 4, .cascade = true}},
    {"tm1681 external clock", {"tm1681", NULL, 2, .external_clock = true}},
    {"tm1681 external cascade", {"tm1681", NULL, 3, .cascade = true, .external_clock = true}},
    {"tm1681 slowed", {"tm1681", NULL, 2, .clock_hz = 999999}},
    {"ht1632c", {"ht1632c", "adafruit-16x24", 2}},
    {"ht1632c cascade", {"ht1632c", NULL, 3, .cascade = true}},
    {"tm1680 i2c", {"tm1680", NULL, 2, .i2c = true}},
    {"tm1680 i2c cascade", {"tm1680", "generic-24x16", 2, .i2c = true, .cascade = true}},
    {"tm1680 SMBus blocks", {"tm1680", "generic-24x16", 2, .i2c = true, .i2c_max_count = 33}},
    {"tm1680 SMBus bytes", {"tm1680", NULL, 1, .i2c = true, .i2c_max_count = 2}},
    {"tm1680 gpio", {"tm1680", "generic-24x16", 4, .ack = true}},
    {"tm1680 gpio without ack", {"tm1680", "sure-0832", 4}},
    {"tm1680 gpio cascade", {"tm1680", NULL, 4, .ack = true, .cascade = true}},
    {"tm1680 gpio external cascade", {"tm1680", NULL, 4, .cascade = true, .external_clock = true}},
    {"tm1680 gpio slowed", {"tm1680", NULL, 2, .ack = true, .clock_hz = 100000}},
    {"tm1640 alone", {"tm1640"}},
    {"tm1640 eight", {"aip1640", "generic-16x8", 8}},
    {"tm1640 slowed", {"tm1640", NULL, 3, .clock_hz = 250000}},
    {"tm1616 alone", {"tm1616"}},
    {"tm1616 three", {"tm1616", NULL, 3}},
    {"sure-3216", {"ht1632c", "sure-3216", 4, .select_register = true}},
    {"two sure-3216, read back",
     {"ht1632c", "sure-3216", 8, .select_register = true, .read = true}},
    {"tm1616 behind a register", {"tm1616", NULL, 3, .select_register = true}},
    {"tm1637 alone", {"tm1637", .ack = true}},
    {"tm1637 three", {"tm1637", NULL, 3, .ack = true, .clock_hz = 500000}},
    {"tm1637 without ack", {"tm1637", NULL, 2, .clock_hz = 499999}},
    {"tm1638 alone", {"tm1638"}},
    {"tm1638 three", {"tm1638", NULL, 3, .clock_hz = 1000000}},
    {"max7219 alone", {"max7219"}},
    {"max7219 eight", {"max7219", NULL, 8, .clock_hz = 10000000}},
    {"ht16k33 i2c", {"ht16k33", NULL, 8, .i2c = true}},
    {"ht16k33 SMBus bytes", {"ht16k33", NULL, 1, .i2c = true, .i2c_max_count = 2}},
    {"ht16k33 gpio", {"ht16k33", NULL, 3, .ack = true}},
    {"ht16k33 gpio without ack", {"ht16k33", NULL, 2}},
};

static void change_ram(struct rig *rig, size_t module)
{
    uint8_t *ram = rig->frames[module].ram;
    unsigned span = rig->config.chip->family == &family_tm168x ? MODULE_RAM_BYTES : 16;

    switch (rig_random(rig, 6)) {
    case 0:
        rig_scramble(rig, module);
        break;
    case 1:
        memmove(ram, rig->frames[0].ram, MODULE_RAM_BYTES);
        break;
    case 2:
        break;
    default:
        for (unsigned flips = 1 + rig_random(rig, 8); flips; flips--)
            ram[rig_random(rig, span)] ^= 1U << rig_random(rig, 8);
    }
}

static void change_settings(struct rig *rig, struct module_frame *frame)
{
    if (rig_random(rig, 3) == 0)
        frame->brightness = rig_random(rig, 2) ? rig_random(rig, 101) : 0;
    unsigned blink = rig_random(rig, 16);
    if (blink == BLINK_OFF || rig->config.chip->blinks & (1U << blink))
        frame->blink = blink;
}

static void send_random_frames(struct rig_spec spec)
{
    AUTO(rig_free) struct rig *rig = rig_new(spec);
    size_t count = rig->config.module_count;
    uint64_t blankings[RIG_MODULES_MAX] = {0};

    for (int frame = 0; frame < FRAMES_PER_RUN; frame++) {
        for (size_t i = 0; i < count; i++) {
            bool was_lit = frame > 0 && rig->frames[i].brightness;
            change_ram(rig, i);
            change_settings(rig, &rig->frames[i]);
            blankings[i] += was_lit && !rig->frames[i].brightness;
        }
        if (rig_random(rig, 20) == 0)
            driver_forget(rig->driver);
        if (rig_random(rig, 20) == 0)
            driver_forget_ram(rig->driver);
        rig_show(rig);
        assert_int_equal(rig_show(rig), 0);
        for (size_t i = 0; i < count; i++)
            assert_int_equal(sim_inspect(rig->sim, i).blankings, blankings[i]);
    }

    struct sim_report report = sim_get_report(rig->sim);
    assert_int_equal(driver_get_counters(rig->driver).pin_writes, report.pin_writes);
    assert_int_equal(driver_get_counters(rig->driver).i2c_bytes, report.i2c_bytes);
}

/* The fastest host, one whose writes end within the minimums, a Pi 5 and a Pi 3. */
static void chips_hold_every_frame(void **state)
{
    static const int64_t writes_ns[] = {0, 130, 400, 1250};
    struct rig_spec spec = ((const struct wiring *)*state)->spec;
    for (size_t i = 0; i < (spec.i2c ? 1 : COUNT_OF(writes_ns)); i++) {
        spec.write_ns = writes_ns[i];
        send_random_frames(spec);
    }
}

int main(void)
{
    struct CMUnitTest tests[COUNT_OF(wirings)];
    for (size_t i = 0; i < COUNT_OF(wirings); i++)
        tests[i] = (struct CMUnitTest){wirings[i].name, chips_hold_every_frame,
                                       .initial_state = (void *)&wirings[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
