#include "tests/unit/sim/waveform.h"

#define COMMAND(code) " s =100 >" #code " =0 S "
#define READ " s =110_0000000 D "
#define NIBBLE " r R r R r R r R "

static const struct sim_wiring tm1681 = {.chip = "tm1681"};
static const struct sim_wiring readable = {"tm1681", .has_read_line = true, .open_drain = true};

static void clear_nibbles(struct rig *rig, int count)
{
    rig_play(rig, "s =101_0000000");
    for (int i = 0; i < count; i++)
        rig_play(rig, "=0000");
    rig_play(rig, "S");
}

static void powers_on_with_the_datasheets_settings(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1681);
    struct sim_chip_state chip = rig_chip(rig, 0);
    assert_false(chip.lit || chip.oscillator || chip.pmos);
    assert_int_equal(chip.commons, 8);
    assert_int_equal(chip.ram_size, 64);
    assert_int_equal(chip.duty, 16);
    assert_int_equal(chip.blink_period_ms, 0);
    assert_int_equal(chip.clock_mode, SIM_CLOCK_OWN);
}

static void a_pixel_lands_on_its_address_and_bit(UNUSED void **state)
{
    static const struct {
        const char *waveform;
        size_t address;
        uint8_t nibble;
    } pixels[] = {
        {COMMAND(20) "s =101_0001011_1000 S", 0x0B, 0x1}, /* 32×8 (5,4) */
        {COMMAND(20) "s =101_0111111_0001 S", 0x3F, 0x8}, /* 32×8 (31,7) */
        {COMMAND(24) "s =101_0110110_0010 S", 0x36, 0x4}, /* 24×16 (13,10) */
        {COMMAND(24) "s =101_1011111_0001 S", 0x5F, 0x8}, /* 24×16 (23,15) */
        {COMMAND(24) "s =101_0000000_0100 S", 0x00, 0x2}, /* Adafruit (1,0) */
        {COMMAND(24) "s =101_0000100_1000 S", 0x04, 0x1}, /* Adafruit (0,1) */
        {COMMAND(24) "s =101_0101011_0100 S", 0x2B, 0x2}, /* Adafruit (13,10) */
        {COMMAND(24) "s =101_0010101_1000 S", 0x15, 0x1}, /* FireBeetle (5,4) */
        {COMMAND(24) "s =101_1011101_0001 S", 0x5D, 0x8}, /* FireBeetle (23,7) */
    };
    for (size_t i = 0; i < COUNT_OF(pixels); i++) {
        AUTO(rig_free) struct rig *rig = rig_new(tm1681);
        struct sim_chip_state expected = rig_chip(rig, 0);
        expected.ram[pixels[i].address] = pixels[i].nibble;
        rig_play(rig, "%s", pixels[i].waveform);
        assert_memory_equal(rig_chip(rig, 0).ram, expected.ram, SIM_RAM_MAX);
        rig_assert_clean(rig);
    }
}

static void every_selected_chip_takes_a_run_of_nibbles(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1681);
    rig_play(rig, "st =101_0000010 =1000_0100_1110 ST  t =101_0000011 =1111 T");
    assert_memory_equal(rig_chip(rig, 0).ram + 2, "\x1\x2\x7", 3);
    assert_memory_equal(rig_chip(rig, 1).ram + 2, "\x1\xF\x7", 3);
    rig_assert_clean(rig);
}

static void several_commands_follow_one_id(UNUSED void **state)
{
    static const struct {
        const char *commands;
        int commons;
        bool pmos;
        int blink_period_ms;
        int duty;
        enum sim_clock_mode clock_mode;
    } settings[] = {
        {">24 =0 >09 =0 >A0 =0 >10 =0", 16, false, 500, 1, SIM_CLOCK_FOLLOWER},
        {">28 =0 >0A =0 >A7 =0 >1A =0", 8, true, 1000, 8, SIM_CLOCK_OWN_LEADER},
        {">2C =1 >0B =1 >AF =1 >1C =1", 16, true, 2000, 16, SIM_CLOCK_EXTERNAL},
        {">23 =0 >08 =0 >B3 =0 >1E =0", 8, false, 0, 4, SIM_CLOCK_EXTERNAL_LEADER},
        {">20 =0 >08 =0 >A1 =0 >18 =0", 8, false, 0, 2, SIM_CLOCK_OWN},
    };
    AUTO(rig_free) struct rig *rig = rig_new(tm1681);
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        rig_play(rig, "s =100 %s S", settings[i].commands);
        struct sim_chip_state chip = rig_chip(rig, 0);
        assert_int_equal(chip.commons, settings[i].commons);
        assert_int_equal(chip.pmos, settings[i].pmos);
        assert_int_equal(chip.blink_period_ms, settings[i].blink_period_ms);
        assert_int_equal(chip.duty, settings[i].duty);
        assert_int_equal(chip.clock_mode, settings[i].clock_mode);
    }
    rig_assert_clean(rig);
}

static void light_needs_the_oscillator_and_the_leds(UNUSED void **state)
{
    static const struct {
        const char *waveform;
        bool lit;
        uint64_t blankings;
    } steps[] = {
        {COMMAND(03), false, 0}, {COMMAND(01), true, 0}, {COMMAND(01) COMMAND(03), true, 0},
        {COMMAND(02), false, 1}, {COMMAND(03), true, 1}, {COMMAND(00), false, 2},
        {COMMAND(01), false, 2}, {COMMAND(03), true, 2},
    };
    AUTO(rig_free) struct rig *rig = rig_new(tm1681);
    clear_nibbles(rig, 64);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        rig_play(rig, "%s", steps[i].waveform);
        assert_int_equal(rig_chip(rig, 0).lit, steps[i].lit);
        assert_int_equal(rig_chip(rig, 0).blankings, steps[i].blankings);
    }
    rig_assert_clean(rig);
}

static void one_unwritten_nibble_is_noise(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1681);
    clear_nibbles(rig, 63);
    rig_play(rig, COMMAND(01) COMMAND(03) COMMAND(A0));
    rig_assert_violation(rig,
                         "tm1681 chip 0: the LEDs are lit while address 3F holds power-on noise");
    assert_int_equal(sim_get_report(rig->sim).violations, 1);
}

static void sixteen_commons_uncover_more_noise(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1681);
    clear_nibbles(rig, 64);
    rig_play(rig, COMMAND(01) COMMAND(03));
    rig_assert_clean(rig);
    rig_play(rig, COMMAND(24));
    rig_assert_violation(rig, "address 40 holds power-on noise");
}

static void every_minimum_holds_however_long_a_write_takes(UNUSED void **state)
{
    static const struct gap_case gaps[] = {
        {"clock low", 500, "s c ? C"},      {"clock high", 500, "s c C ? c"},
        {"data setup", 50, "s c d ? C"},    {"data hold", 100, "s c C ? d"},
        {"select setup", 50, "s ? c"},      {"select setup", 50, "c s ? C"},
        {"select hold", 100, "s =100 ? S"}, {"select high", 250, "s S ? s"},
    };
    check_gaps(tm1681, gaps, COUNT_OF(gaps));
    check_gaps((struct sim_wiring){.chip = "ht1632c", .write_ns = 1250}, gaps, COUNT_OF(gaps));
}

static void protocol_faults_are_violations(UNUSED void **state)
{
    static const struct fault_case faults[] = {
        {"data moves in the write that raises the clock", "s cd C", "s c dC"},
        {"select moves in the write that raises the clock", "c s C", "c sC"},
        {"select moves in the write that lowers the clock", "sd c", "sc"},
        {"select moves in the write that raises the clock", "s =100 cS", "s =100 c CS"},
        {"chip 1: clock low is 0 ns", "0 c 0 C 0 c 0 C", "t c 0 C"},
        {"ID 111 is unknown", "s =101", "s =111"},
        {"ID 110 starts a read, but RD is not wired", "s =100", "s =110"},
        {"command 04 is unknown", COMMAND(03), COMMAND(04)},
        {"command 0C is unknown", COMMAND(0B), COMMAND(0C)},
        {"command 30 is unknown", COMMAND(2F), COMMAND(30)},
        {"command C0 is unknown", COMMAND(BF), COMMAND(C0)},
        {"ends 8 bits into a field", "s =100 >01 =0 S", "s =100 >01 S"},
        {"ends 1 bit into a field", "s S", "s =1 S"},
        {"ends 3 bits into a field", "s =101_0000000_1111 S", "s =101_0000000_111 S"},
        {"address 40 is past the end of RAM at 3F", "s =101_0111111_0000",
         "s =101_0111111_0000_0000"},
        {"address 60 is past the end of RAM at 5F", COMMAND(24) "s =101_1011111_0000",
         COMMAND(24) "s =101_1100000_0000"},
    };
    check_faults(tm1681, faults, COUNT_OF(faults));
}

static void the_ht1632c_blinks_at_one_rate_only(UNUSED void **state)
{
    static const struct fault_case faults[] = {
        {"command 0A is unknown", COMMAND(09), COMMAND(0A)},
        {"command 0B is unknown", COMMAND(08), COMMAND(0B)},
    };
    check_faults((struct sim_wiring){.chip = "ht1632c"}, faults, COUNT_OF(faults));
}

static bool read_data(struct rig *rig)
{
    bool level;
    struct error err;
    assert_true(rig->pins->read(rig->pins, LINE_DATA, &level, &err));
    return level;
}

static void a_read_gives_nibbles_lowest_bit_first_and_then_lets_go(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(readable);
    rig_play(rig, "s =101_0000110 =1000_1110 S  s =110_0000110 D");
    for (const char *bit = "10001110"; *bit; bit++) {
        rig_play(rig, "r R");
        assert_int_equal(read_data(rig), *bit == '1');
    }
    rig_play(rig, "S");
    assert_true(read_data(rig));
    rig_assert_clean(rig);

    rig_play(rig, READ "r");
    read_data(rig);
    rig_assert_violation(rig, "data is read before RD has risen");
}

static void a_read_has_its_own_minimums_and_faults(UNUSED void **state)
{
    static const struct gap_case gaps[] = {
        {"RD low", 1000, READ "r ? R"},
        {"RD high", 1000, READ "r R ? r"},
        {"data hold", 100, "s =110_0000001 ? r"},
        {"select hold", 100, READ NIBBLE "? S"},
    };
    static const struct fault_case faults[] = {
        {"the host drives DATA during a read", READ "r", READ "d r"},
        {"another chip is selected", READ "r", "t" READ "r"},
        {"WR is clocked during a read", READ NIBBLE, READ NIBBLE "c C"},
        {"RD is clocked outside a read", "r R s", "s r"},
        {"ends 1 bit into a field", READ NIBBLE "S", READ "r R S"},
        {"read of address 40 is past the end", "s =110_0111111" NIBBLE,
         "s =110_0111111" NIBBLE "r"},
    };
    check_gaps(readable, gaps, COUNT_OF(gaps));
    check_faults(readable, faults, COUNT_OF(faults));

    AUTO(rig_free) struct rig *push_pull = RIG("tm1681", .has_read_line = true);
    rig_play(push_pull, READ "r");
    rig_assert_violation(push_pull, "the host drives DATA during a read");
}

static void a_brown_out_excuses_lost_state_but_not_bad_timing(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1681);
    rig_play(rig, COMMAND(24) "s =101_00");
    sim_inject(rig->sim, SIM_FAULT_BROWN_OUT, 0);
    rig_play(rig, "=00000_0000 S  s =101_1000000_0000 S");
    rig_assert_clean(rig);
    assert_int_equal(sim_get_report(rig->sim).excused, 1);
    rig_play(rig, "s c 499 C");
    rig_assert_violation(rig, "clock low");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(powers_on_with_the_datasheets_settings),
        cmocka_unit_test(a_pixel_lands_on_its_address_and_bit),
        cmocka_unit_test(every_selected_chip_takes_a_run_of_nibbles),
        cmocka_unit_test(several_commands_follow_one_id),
        cmocka_unit_test(light_needs_the_oscillator_and_the_leds),
        cmocka_unit_test(one_unwritten_nibble_is_noise),
        cmocka_unit_test(sixteen_commons_uncover_more_noise),
        cmocka_unit_test(every_minimum_holds_however_long_a_write_takes),
        cmocka_unit_test(protocol_faults_are_violations),
        cmocka_unit_test(the_ht1632c_blinks_at_one_rate_only),
        cmocka_unit_test(a_read_gives_nibbles_lowest_bit_first_and_then_lets_go),
        cmocka_unit_test(a_read_has_its_own_minimums_and_faults),
        cmocka_unit_test(a_brown_out_excuses_lost_state_but_not_bad_timing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
