/* Settings, start-up and faults. rig_show checks the models against the frames each time. */
#include "chipdrv/drivers/chip_driver.h"
#include "tests/unit/chipdrv/rig.h"

/* The TM1680 commands since the last call. */
#define assert_commands(rig, ...)                                            \
    do {                                                                     \
        const uint8_t expected[] = {__VA_ARGS__};                            \
        assert_int_equal((rig)->tap.command_count, sizeof expected);         \
        assert_memory_equal((rig)->tap.commands, expected, sizeof expected); \
        (rig)->tap.command_count = 0;                                        \
    } while (0)

static const struct rig_spec i2c_cascade = {"tm1680", NULL, 2, .i2c = true, .cascade = true};

static const struct rig_spec on_pins[] = {
    {"tm1681", NULL, 2, .cascade = true},
    {"tm1680", NULL, 2, .ack = true},
    {"tm1680", NULL, 2},
    {"tm1640", NULL, 2},
    {"tm1616", NULL, 2},
    {"ht1632c", NULL, 2, .select_register = true},
    {"tm1637", NULL, 2, .ack = true},
    {"tm1638", NULL, 2},
    {"max7219", NULL, 2},
    {"ht16k33", NULL, 2, .ack = true},
};

static void brightness_takes_the_nearest_duty(void **state UNUSED)
{
    static const struct {
        const char *chip;
        int lowest_duty, brightness, duty;
    } cases[] = {
        {"tm1681", 1, 1, 1},   {"tm1681", 1, 9, 1},   {"tm1681", 1, 10, 2},   {"tm1681", 1, 50, 8},
        {"tm1681", 1, 96, 15}, {"tm1681", 1, 97, 16}, {"tm1680", 1, 100, 16}, {"tm1680", 2, 1, 2},
        {"tm1640", 1, 1, 1},   {"tm1640", 1, 18, 2},  {"tm1640", 1, 19, 4},   {"tm1640", 1, 43, 4},
        {"tm1640", 1, 44, 10}, {"tm1616", 1, 75, 12}, {"tm1616", 1, 100, 14}, {"tm1616", 3, 1, 4},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO(rig_free) struct rig *rig = rig_new((struct rig_spec){cases[i].chip});
        rig->config.board->lowest_duty = cases[i].lowest_duty;
        rig->frames[0].brightness = cases[i].brightness;
        rig_show(rig);
        assert_int_equal(sim_inspect(rig->sim, 0).duty, cases[i].duty);
    }
}

static void no_level_exceeds_the_cap_but_the_lowest(void **state UNUSED)
{
    for (size_t i = 0; i < chip_count; i++) {
        AUTO(rig_free) struct rig *rig = rig_new((struct rig_spec){chips[i].name});
        for (int cap = 1; cap <= 100; cap++) {
            rig->config.max_brightness = rig->frames[0].brightness = cap;
            assert_true(driver_show(rig->driver, rig->frames, &(struct error){0}));
            struct sim_chip_state chip = sim_inspect(rig->sim, 0);
            assert_true(chip.duty == 1 || 100 * chip.duty <= cap * chip.full_duty);
            if (cap == 55)
                assert_int_equal(chip.duty, chip.full_duty == 32 ? 17 : chips[i].blinks ? 8 : 4);
        }
    }
}

static void an_ht16k33_starts_in_the_usual_order(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new((struct rig_spec){"ht16k33", .i2c = true});
    rig_show(rig);
    assert_commands(rig, 0x21, 0xA0, 0xEF, 0x81);
    rig->frames[0].blink = BLINK_2_HZ;
    rig_show(rig);
    rig->frames[0].brightness = 0;
    rig_show(rig);
    assert_commands(rig, 0x83, 0x80);
}

static void a_chip_starts_in_the_datasheets_order(void **state UNUSED)
{
    AUTO(rig_free)
    struct rig *rig = rig_new((struct rig_spec){"tm1680", "m5stack-corematrix", .i2c = true});
    rig_show(rig);
    assert_commands(rig, 0x82, 0x80, 0xA4, 0x98, 0x81, 0xBF, 0x88, 0x83);
}

static void a_chip_that_starts_dark_is_set_up_and_never_lit(void **state UNUSED)
{
    for (size_t i = 0; i < COUNT_OF(on_pins); i++) {
        AUTO(rig_free) struct rig *rig = rig_new(on_pins[i]);
        rig->frames[0].brightness = rig->frames[1].brightness = 0;
        rig_scramble(rig, 1);
        rig_show(rig);
        assert_int_equal(sim_inspect(rig->sim, 1).blankings, 0);
        rig->frames[1].brightness = 1;
        rig_show(rig);
    }
}

static void a_leader_keeps_its_clock_until_the_whole_cascade_is_dark(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new(i2c_cascade);
    rig_show(rig);
    rig->tap.command_count = 0;

    rig->frames[0].brightness = 0;
    rig_show(rig);
    assert_commands(rig, 0x82);
    rig->frames[1].brightness = 0;
    rig_show(rig);
    assert_commands(rig, 0x82, 0x80, 0x80);
    rig->frames[1].brightness = 100;
    rig_show(rig);
    assert_commands(rig, 0x81, 0x81, 0x83);
}

static void a_cascade_starts_its_blink_together(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new(i2c_cascade);
    rig->frames[0].blink = BLINK_1_HZ;
    rig_show(rig);
    rig->tap.command_count = 0;

    rig->frames[1].blink = BLINK_1_HZ;
    rig_scramble(rig, 1);
    rig_show(rig);
    assert_commands(rig, 0x88, 0x8A, 0x8A);
}

static void a_refresh_neither_blanks_nor_stops_the_blink(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new(i2c_cascade);
    rig->frames[0].blink = rig->frames[1].blink = BLINK_2_HZ;
    rig_show(rig);
    rig->tap.command_count = 0;

    driver_forget(rig->driver);
    assert_int_equal(rig_show(rig), 2 * (6 * 2 + 2 + 32));
    assert_commands(rig, 0xA0, 0xA0, 0x9A, 0x90, 0x81, 0x81, 0xBF, 0xBF, 0x89, 0x89, 0x83, 0x83);
}

static void chips_left_lit_by_an_earlier_run_are_taken_over(void **state UNUSED)
{
    for (size_t i = 0; i < COUNT_OF(on_pins); i++) {
        AUTO(rig_free) struct rig *rig = rig_new(on_pins[i]);
        rig_scramble(rig, 0);
        rig_show(rig);
        rig_restart(rig);
        rig->frames[0] = (struct module_frame){0};
        rig_show(rig);
    }
}

/* The models may count the cut itself as a violation, so only what they end up holding is checked.
 */
static bool cut_and_recover(struct rig_spec spec, int64_t writes, bool restart)
{
    AUTO(rig_free) struct rig *rig = rig_new(spec);
    struct error err;
    rig_show(rig);

    rig->frames[0].ram[2] = rig->frames[1].ram[4] = 0x5B;
    rig->frames[0].brightness = 20;
    rig->tap.writes_until_failure = writes;
    if (driver_show(rig->driver, rig->frames, &err))
        return false;
    assert_string_equal(err.text, "unplugged");
    assert_false(driver_is_attached(rig->driver));

    if (restart)
        rig_restart(rig);
    else
        driver_attach(rig->driver, rig_open_port(rig));
    assert_true(driver_show(rig->driver, rig->frames, &err));
    rig_check_module(rig, 0);
    rig_check_module(rig, 1);
    return true;
}

static void chips_recover_from_a_cut_at_any_write(void **state UNUSED)
{
    for (size_t i = 0; i < COUNT_OF(on_pins); i++) {
        int64_t writes = 0;
        while (cut_and_recover(on_pins[i], writes, false) &&
               cut_and_recover(on_pins[i], writes, true))
            writes++;
        assert_true(writes > 50);
    }
}

static void a_tm1680_left_acknowledging_lets_go_of_the_data_line(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new_detached((struct rig_spec){"tm1680", .ack = true});
    struct port port = rig_open_port(rig);
    const uint64_t data = BIT(FIRST_DATA_LINE);
    const unsigned slave_byte_and_release = 0xE4 << 1 | 1;

    struct wire earlier_run = {0};
    wire_attach(&earlier_run, port.pins, UINT64_MAX, tm1680_driver.timing, 400000, 0);
    wire_open(&earlier_run, data);
    for (int bit = 8; bit >= 0; bit--)
        wire_pulse(&earlier_run, data, (slave_byte_and_release >> bit) & 1 ? data : 0);
    assert_false(wire_read(&earlier_run, FIRST_DATA_LINE, EDGE_FALL));

    driver_attach(rig->driver, port);
    rig_scramble(rig, 0);
    rig_show(rig);
}

static void a_silent_tm1680_does_not_darken_its_neighbour(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new((struct rig_spec){"tm1680", NULL, 2, .i2c = true});
    struct error err;
    rig_scramble(rig, 0);
    rig_scramble(rig, 1);

    rig->tap.silent_address = 0x72;
    assert_false(driver_show(rig->driver, rig->frames, &err));
    assert_string_equal(err.text, "module rig.0: 0x72 is silent");
    rig_check_module(rig, 1);

    rig->tap.silent_address = 0;
    rig_show(rig);
    assert_int_equal(sim_inspect(rig->sim, 1).blankings, 0);
}

static void a_missing_acknowledge_names_the_address(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new((struct rig_spec){"tm1680", NULL, 2, .ack = true});
    struct error err;
    rig->addresses[0] = 0xE7;
    assert_false(driver_show(rig->driver, rig->frames, &err));
    assert_contains(err.text, "no acknowledge from address 0xE7");
    assert_true(driver_is_attached(rig->driver));
    rig_check_module(rig, 1);
}

static void a_data_line_stuck_low_is_no_acknowledge(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new((struct rig_spec){"tm1680", .ack = true});
    struct error err;
    rig->tap.data_stuck_low = true;
    assert_false(driver_show(rig->driver, rig->frames, &err));
    assert_contains(err.text, "stays low");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(brightness_takes_the_nearest_duty),
        cmocka_unit_test(no_level_exceeds_the_cap_but_the_lowest),
        cmocka_unit_test(an_ht16k33_starts_in_the_usual_order),
        cmocka_unit_test(a_chip_starts_in_the_datasheets_order),
        cmocka_unit_test(a_chip_that_starts_dark_is_set_up_and_never_lit),
        cmocka_unit_test(a_leader_keeps_its_clock_until_the_whole_cascade_is_dark),
        cmocka_unit_test(a_cascade_starts_its_blink_together),
        cmocka_unit_test(a_refresh_neither_blanks_nor_stops_the_blink),
        cmocka_unit_test(chips_left_lit_by_an_earlier_run_are_taken_over),
        cmocka_unit_test(chips_recover_from_a_cut_at_any_write),
        cmocka_unit_test(a_tm1680_left_acknowledging_lets_go_of_the_data_line),
        cmocka_unit_test(a_silent_tm1680_does_not_darken_its_neighbour),
        cmocka_unit_test(a_missing_acknowledge_names_the_address),
        cmocka_unit_test(a_data_line_stuck_low_is_no_acknowledge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
