#include "tests/unit/sim/waveform.h"

#define PREPARE " s <00 S  s <40 S "

static const struct sim_wiring tm1616 = {.chip = "tm1616"};

static void a_zero_shows_on_the_last_digit(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1616);
    rig_play(rig, PREPARE "s <C0 <00 <00 <00 <00 <00 <00 =11111100 S  s <8B S");
    struct sim_chip_state chip = rig_chip(rig, 0);
    assert_memory_equal(chip.ram, "\0\0\0\0\0\0\x3F", 7);
    assert_int_equal(chip.ram_size, 14);
    assert_int_equal(chip.duty, 10);
    assert_true(chip.lit);
    assert_false(rig_chip(rig, 1).lit);
    rig_assert_clean(rig);
}

static void a_fixed_address_does_not_step(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1616);
    rig_play(rig, PREPARE "s <C2 <11 <22 S  s <44 S  s <C2 <33 <44 S");
    assert_memory_equal(rig_chip(rig, 0).ram + 2, "\x44\x22", 2);
    rig_play(rig, "s <40 S  s <C2 <55 <66 S");
    assert_memory_equal(rig_chip(rig, 0).ram + 2, "\x55\x66", 2);
    rig_assert_clean(rig);
}

static void only_a_change_of_mode_blanks(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1616);
    rig_play(rig, "s <88 S  s <00 S");
    assert_false(rig_chip(rig, 0).lit);
    rig_play(rig, "s <88 S  s <00 S");
    assert_true(rig_chip(rig, 0).lit);
    assert_int_equal(rig_chip(rig, 0).blankings, 1);
}

static void every_minimum_holds_however_long_a_write_takes(UNUSED void **state)
{
    static const struct gap_case gaps[] = {
        {"clock low", 400, "s c ? C"},      {"clock high", 400, "s c C ? c"},
        {"data setup", 100, "s c d ? C"},   {"data hold", 100, "s c C ? d"},
        {"select hold", 1000, "s <00 ? S"}, {"select high", 1000, "s <00 S ? s"},
    };
    check_gaps(tm1616, gaps, COUNT_OF(gaps));
    check_gaps((struct sim_wiring){.chip = "tm1616", .write_ns = 1250}, gaps, COUNT_OF(gaps));
}

static void the_rate_counts_only_the_write_between_two_rises(UNUSED void **state)
{
    static const struct fault_case faults[] = {
        {"clock period is 999 ns", "s c C 400 c 500 C", "s c C 400 c 499 C"},
    };
    check_faults((struct sim_wiring){.chip = "tm1616", .write_ns = 100}, faults, COUNT_OF(faults));
}

static void protocol_faults_are_violations(UNUSED void **state)
{
    static const struct fault_case faults[] = {
        {"data moves in the write that raises the clock", "s cd C", "s c Cd"},
        {"select moves in the write that raises the clock", "sc C", "c Cs"},
        {"ends 7 bits into a field", "s =00000000 S", "s =0000000 S"},
        {"ends 1 bit into a field", "s <00 S", "s <00 =0 S"},
        {"command 03 is unknown or forbidden", "s <00", "s <03"},
        {"command 42 is unknown or forbidden", "s <44", "s <42"},
        {"byte 40 follows a command that takes no data", PREPARE, "s <00 <40"},
        {"data 3F comes before the display mode 00", PREPARE "s <C0 <3F", "s <40 S s <C0 <3F"},
        {"address 0E is past the end of RAM at 0D", PREPARE "s <CD <00", PREPARE "s <CE <00"},
        {"address 06 holds power-on noise",
         PREPARE "s <C0 <00 S s <C2 <00 S s <C4 <00 S s <C6 <00 S s <88",
         PREPARE "s <C0 <00 <00 <00 <00 <00 <00 S s <88"},
    };
    check_faults(tm1616, faults, COUNT_OF(faults));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_zero_shows_on_the_last_digit),
        cmocka_unit_test(a_fixed_address_does_not_step),
        cmocka_unit_test(only_a_change_of_mode_blanks),
        cmocka_unit_test(every_minimum_holds_however_long_a_write_takes),
        cmocka_unit_test(the_rate_counts_only_the_write_between_two_rises),
        cmocka_unit_test(protocol_faults_are_violations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
