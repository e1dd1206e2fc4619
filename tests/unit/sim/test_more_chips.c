/* The models of the TM1637, TM1638, MAX7219 and HT16K33, on waveforms from their datasheets. */
#include "tests/unit/sim/waveform.h"

#define STOP " c d C D "

static const struct sim_wiring tm1637 = {.chip = "tm1637", .open_drain = true};
static const struct sim_wiring tm1638 = {.chip = "tm1638"};
static const struct sim_wiring max7219 = {.chip = "max7219"};
static const struct sim_wiring ht16k33 = {
    .chip = "ht16k33", .open_drain = true, .slave_byte = {0xE0, 0xE2}};

static bool data_level(struct rig *rig)
{
    bool level;
    assert_true(rig->pins->read(rig->pins, LINE_DATA, &level, &(struct error){0}));
    return level;
}

static void a_tm1637_acknowledges_from_the_eighth_falling_edge_to_the_ninth(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1637);
    rig_play(rig, "d <40 =1" STOP "d <C4");
    assert_true(data_level(rig));
    rig_play(rig, "c");
    assert_false(data_level(rig));
    rig_play(rig, "C");
    assert_false(data_level(rig));
    rig_play(rig, "c");
    assert_true(data_level(rig));
    rig_play(rig, "<06 =1 <DB =1" STOP);
    assert_memory_equal(rig_chip(rig, 0).ram + 4, "\x06\xDB", 2);
    rig_assert_clean(rig);
}

static void a_tm1637_finds_faults(UNUSED void **state)
{
    static const struct gap_case gaps[] = {{"clock low", 400, "d c ? C"},
                                           {"clock high", 400, "d c C ? c"},
                                           {"data setup", 100, "d c D ? C"}};
    static const struct fault_case faults[] = {
        {"before the acknowledge is over", "d <40 =0" STOP, "d <40" STOP},
        {"past the end of RAM", "d <40 =0" STOP "d <C5 =0 <00 =0",
         "d <40 =0" STOP "d <C6 =0 <00 =0"},
        {"against the acknowledge", "d <40 =0", "d <40 =1"},
    };
    check_gaps(tm1637, gaps, COUNT_OF(gaps));
    check_faults((struct sim_wiring){.chip = "tm1637"}, faults, COUNT_OF(faults));
}

static void a_tm1638_needs_no_mode_and_takes_none(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1638);
    rig_play(rig, "s <40 S  s <CE <80 <01 S");
    assert_memory_equal(rig_chip(rig, 0).ram + 14, "\x80\x01", 2);
    rig_assert_clean(rig);
    rig_play(rig, "s <00 S");
    rig_assert_violation(rig, "command 00 is unknown");
    static const struct gap_case gaps[] = {{"select hold", 1000, "s <40 ? S"},
                                           {"select high", 1000, "s <40 S ? s"}};
    check_gaps(tm1638, gaps, COUNT_OF(gaps));
}

static void the_first_word_reaches_the_farthest_max7219(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(max7219);
    for (int digit = 1; digit <= 8; digit++)
        rig_play(rig, "s >0%d >A%d >0%d >B%d S", digit, digit, digit, digit);
    assert_int_equal(rig_chip(rig, 0).ram[7], 0xA8);
    assert_int_equal(rig_chip(rig, 1).ram[0], 0xB1);

    static const char *const start[] = {">0C >01", ">0A >07", ">09 >00", ">0B >07", ">0F >00"};
    for (size_t i = 0; i < COUNT_OF(start); i++) {
        assert_false(rig_chip(rig, 0).lit);
        rig_play(rig, "%s >00 >00 s S", start[i]); /* it shifts while LOAD is high too */
    }
    assert_true(rig_chip(rig, 0).lit);
    assert_int_equal(rig_chip(rig, 0).duty, 15);
    assert_false(rig_chip(rig, 1).lit);
    rig_assert_clean(rig);
}

#define NO_OPS " >00 >00 >00 >00 "

static void a_max7219_finds_faults(UNUSED void **state)
{
    static const struct gap_case gaps[] = {{"clock low", 50, "c ? C"},
                                           {"clock high", 50, "c C ? c"},
                                           {"data setup", 25, "c d ? C"},
                                           {"LOAD high", 50, "s" NO_OPS "S ? s"},
                                           {"LOAD to the next clock", 50, "s" NO_OPS "c S ? C"}};
    static const struct fault_case faults[] = {
        {"latches an old word", "s" NO_OPS "S", "s >00 >00 S"},
        {"no register D", "s >00 >00 >0C >00 S", "s >00 >00 >0D >00 S"},
        {"LOAD moves in the write", "s" NO_OPS "c C S", "s" NO_OPS "c CS"},
    };
    check_gaps(max7219, gaps, COUNT_OF(gaps));
    check_faults(max7219, faults, COUNT_OF(faults));
}

static void an_ht16k33_takes_one_command_in_a_transfer(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(ht16k33);
    rig_play(rig, "d @E2 @21" STOP "d @E2 @00 @01 @12");
    for (int address = 2; address < 16; address++)
        rig_play(rig, "@00");
    rig_play(rig, STOP "d @E2 @E7" STOP "d @E2 @85" STOP);
    struct sim_chip_state chip = rig_chip(rig, 1);
    assert_memory_equal(chip.ram, "\x01\x12", 3);
    assert_true(chip.lit && chip.duty == 8 && chip.blink_period_ms == 1000);
    assert_false(rig_chip(rig, 0).lit);
    rig_assert_clean(rig);

    static const struct fault_case faults[] = {
        {"follows a command", "d @E0 @21" STOP, "d @E0 @21 @E0" STOP},
        {"oscillator is off", "d @E0 @21" STOP "d @E0 @00 @00", "d @E0 @00 @00 c"},
        {"takes ROW15", "d @E0 @A0" STOP, "d @E0 @A1" STOP},
    };
    check_faults(ht16k33, faults, COUNT_OF(faults));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tm1637_acknowledges_from_the_eighth_falling_edge_to_the_ninth),
        cmocka_unit_test(a_tm1637_finds_faults),
        cmocka_unit_test(a_tm1638_needs_no_mode_and_takes_none),
        cmocka_unit_test(the_first_word_reaches_the_farthest_max7219),
        cmocka_unit_test(a_max7219_finds_faults),
        cmocka_unit_test(an_ht16k33_takes_one_command_in_a_transfer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
