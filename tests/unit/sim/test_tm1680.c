#include "tests/unit/sim/waveform.h"

#define START " d "
#define STOP " c d C D "

static const struct sim_wiring open_drain = {.chip = "tm1680", .open_drain = true};
static const struct sim_wiring push_pull = {.chip = "tm1680"};

static bool read_sda(struct rig *rig)
{
    bool level = false;
    struct error err;
    assert_true(rig->pins->read(rig->pins, LINE_DATA, &level, &err));
    return level;
}

static void each_slave_byte_reaches_its_own_chip(UNUSED void **state)
{
    for (int strapped = 0xE4; strapped <= 0xE7; strapped++) {
        for (int sent = 0xE4; sent <= 0xE7; sent++) {
            AUTO(rig_free)
            struct rig *rig =
                RIG(.chip = "tm1680", .open_drain = true, .slave_byte = {strapped, strapped});
            rig_play(rig, START "@%02X", sent);
            assert_int_equal(read_sda(rig), sent != strapped);
            rig_play(rig, "@B4" STOP);
            assert_int_equal(rig_chip(rig, 0).duty, sent == strapped ? 5 : 16);
            rig_assert_clean(rig);
        }
    }
}

static void the_acknowledge_lasts_from_the_eighth_fall_to_the_ninth(UNUSED void **state)
{
    static const struct {
        const char *waveform;
        bool sda;
    } steps[] = {
        {START ">E7", true}, {"c", false}, {"C", false}, {"c", true},
        {">81", true},       {"c", false}, {"C", false}, {"c", true},
    };
    AUTO(rig_free) struct rig *rig = rig_new(open_drain);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        rig_play(rig, "%s", steps[i].waveform);
        assert_int_equal(read_sda(rig), steps[i].sda);
    }
    rig_assert_clean(rig);
}

static void a_push_pull_host_reads_its_own_level(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(push_pull);
    rig_play(rig, START ">E7 c");
    assert_true(read_sda(rig));
}

static void a_host_can_go_without_acknowledges(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(push_pull);
    rig_play(rig, START ">E7 =0 >02 =0 >5B =0" STOP);
    assert_memory_equal(rig_chip(rig, 1).ram + 2, "\x5\xB", 2);
    rig_assert_clean(rig);
}

static void the_high_nibble_is_the_lower_address(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(open_drain);
    rig_play(rig, START "@E4 @A4 @00 @10" STOP); /* CoreMatrix (0,0): ROW 0, COM 0 */
    assert_memory_equal(rig_chip(rig, 0).ram, "\x1\x0", 2);
    rig_play(rig, START "@E4 @00 @01" STOP); /* (4,0): ROW 0, COM 4 */
    assert_memory_equal(rig_chip(rig, 0).ram, "\x0\x1", 2);
    rig_play(rig, START "@E4 @0A @20 @9C" STOP); /* (9,2): ROW 2, COM 9; then a byte of data */
    assert_memory_equal(rig_chip(rig, 0).ram + 0x0A, "\x2\x0\x9\xC", 4);
    rig_assert_clean(rig);
}

static void a_repeated_start_turns_to_another_chip(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(open_drain);
    rig_play(rig, START "@E4 @B1 c C" START "@E7 @B2" STOP);
    assert_int_equal(rig_chip(rig, 0).duty, 2);
    assert_int_equal(rig_chip(rig, 1).duty, 3);
    rig_assert_clean(rig);
}

static void whole_bytes_come_through_the_bus(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(open_drain);
    struct i2c_bus *bus = sim_open_i2c(rig->sim);
    struct error err;
    const uint8_t start[6 + 48] = {0x80, 0xAC, 0x81, 0xB9, 0x8A, 0x00, 0x12};
    assert_true(bus->write(bus, 0x72, start, sizeof start, &err));
    assert_true(bus->write(bus, 0x72, (const uint8_t[]){0x83}, 1, &err));

    struct sim_chip_state chip = rig_chip(rig, 0);
    assert_true(chip.lit && chip.pmos);
    assert_int_equal(chip.duty, 10);
    assert_int_equal(chip.blink_period_ms, 1000);
    assert_memory_equal(chip.ram, ((const uint8_t[96]){1, 2}), 96);
    assert_int_equal(sim_get_report(rig->sim).i2c_bytes, 57);
    assert_int_equal(sim_get_report(rig->sim).now_ns, 57 * 22500);
    rig_assert_clean(rig);

    assert_true(bus->write(bus, 0x72, (const uint8_t[]){0x82, 0x83}, 2, &err));
    assert_int_equal(rig_chip(rig, 0).blankings, 1);
}

static void the_bus_refuses_what_a_controller_cannot_send(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(open_drain);
    struct i2c_bus *bus = sim_open_i2c(rig->sim);
    struct error err;
    const uint8_t dim[] = {0xB0, 0xB0};
    assert_false(bus->write(bus, 0x73, dim, 2, &err)); /* is E6, not the second chip's E7 */
    assert_contains(err.text, "acknowledges I2C address 0x73");
    bus->max_count = 1;
    assert_false(bus->write(bus, 0x72, dim, 2, &err));
    assert_int_equal(err.kind, ERROR_TOO_LARGE);
    assert_int_equal(rig_chip(rig, 0).duty, 16);
    assert_int_equal(rig_chip(rig, 1).duty, 16);
}

static void every_minimum_holds_however_long_a_write_takes(UNUSED void **state)
{
    static const struct gap_case gaps[] = {
        {"clock low", 1300, "d c ? C"},          {"clock high", 600, "d c C ? c"},
        {"data setup", 100, "d c D ? C"},        {"START hold", 600, "d ? c"},
        {"START setup", 600, "d @E4 c C ? d"},   {"STOP setup", 600, "d @E4 c d C ? D"},
        {"bus free", 1300, "d @E4 c d C D ? d"},
    };
    check_gaps(open_drain, gaps, COUNT_OF(gaps));
    check_gaps((struct sim_wiring){.chip = "tm1680", .open_drain = true, .write_ns = 400}, gaps,
               COUNT_OF(gaps));
}

static void protocol_faults_are_violations(UNUSED void **state)
{
    static const struct fault_case faults[] = {
        {"clock period is 2499 ns", "d c C 600 c 1900 C", "d c C 600 c 1899 C"},
        {"data moves in the write that raises the clock", "d c D C", "d c DC"},
        {"data moves in the write that lowers the clock", "d c 0 D", "d cD"},
        {"chip 1: command 84 is unknown", "d @E7 @83", "d @E7 @84"},
        {"command C0 is unknown", "d @E4 @BF", "d @E4 @C0"},
        {"start address 03 is odd", "d @E4 @02 @00", "d @E4 @03 @00"},
        {"address 40 is past the end of RAM at 3F", "d @E4 @3E @00", "d @E4 @3E @00 @00"},
        {"address 60 is past the end", "d @E4 @A4 @5E @00", "d @E4 @A4 @60 @00"},
        {"ends 7 bits into a field", "d @E4 @00 @FF" STOP, "d @E4 @00 =1111111" STOP},
        {"ends 1 bit into a field", "d @E4" STOP, "d @E4 =1" STOP},
        {"ends after 3 of the slave byte's 8 bits", "d" STOP, "d =111" STOP},
        {"a STOP is lost under the acknowledge", "d >E4 =0" STOP, "d >E4 =0 D"},
        {"address 00 holds power-on noise", "d @E4 @81 @82", "d @E4 @81 @83"},
    };
    check_faults(open_drain, faults, COUNT_OF(faults));
}

static void a_push_pull_host_must_not_fight_the_acknowledge(UNUSED void **state)
{
    static const struct fault_case faults[] = {
        {"drives SDA high against the acknowledge", "d >E7 c d C", "d >E7 c C"},
        {"drives SDA high against the acknowledge", "d >E4 c C c D", "d >E4 c D"},
        {"drives SDA high against the acknowledge", "d @E5", "d @E4"},
    };
    check_faults(push_pull, faults, COUNT_OF(faults));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_slave_byte_reaches_its_own_chip),
        cmocka_unit_test(the_acknowledge_lasts_from_the_eighth_fall_to_the_ninth),
        cmocka_unit_test(a_push_pull_host_reads_its_own_level),
        cmocka_unit_test(a_host_can_go_without_acknowledges),
        cmocka_unit_test(the_high_nibble_is_the_lower_address),
        cmocka_unit_test(a_repeated_start_turns_to_another_chip),
        cmocka_unit_test(whole_bytes_come_through_the_bus),
        cmocka_unit_test(the_bus_refuses_what_a_controller_cannot_send),
        cmocka_unit_test(every_minimum_holds_however_long_a_write_takes),
        cmocka_unit_test(protocol_faults_are_violations),
        cmocka_unit_test(a_push_pull_host_must_not_fight_the_acknowledge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
