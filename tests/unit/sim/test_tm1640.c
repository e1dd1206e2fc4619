#include "tests/unit/sim/waveform.h"

#define SEND(bytes) " d " bytes " c d C D "
#define FIFTEEN_ZEROS " <00 <00 <00 <00 <00 <00 <00 <00 <00 <00 <00 <00 <00 <00 <00 "
#define CLEAR SEND("<40") SEND("<C0 <00" FIFTEEN_ZEROS)

static const struct sim_wiring tm1640 = {.chip = "tm1640"};

static void bytes_land_at_their_grid(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1640);
    rig_play(rig, CLEAR);
    rig_play(rig, SEND("=10010011 =00010000")); /* 16×8 (9,3) */
    rig_play(rig, SEND("<C5 <08 <00 <01"));     /* Wemos (3,2) and (0,0) */
    rig_play(rig, SEND("=11110011 =01100000")); /* "1" on the last digit */
    const uint8_t expected[16] = {[5] = 0x08, [7] = 0x01, [9] = 0x08, [15] = 0x06};
    assert_int_equal(rig_chip(rig, 0).ram_size, sizeof expected);
    assert_memory_equal(rig_chip(rig, 0).ram, expected, sizeof expected);
    rig_assert_clean(rig);
}

static void the_levels_are_uneven(UNUSED void **state)
{
    static const int duties[] = {1, 2, 4, 10, 11, 12, 13, 14};
    AUTO(rig_free) struct rig *rig = rig_new(tm1640);
    rig_play(rig, CLEAR);
    assert_false(rig_chip(rig, 0).lit);
    for (int level = 0; level < 8; level++) {
        rig_play(rig, SEND("<%02X"), 0x88 + level);
        assert_true(rig_chip(rig, 0).lit);
        assert_int_equal(rig_chip(rig, 0).duty, duties[level]);
    }
    rig_play(rig, SEND("<80"));
    assert_false(rig_chip(rig, 0).lit);
    assert_int_equal(rig_chip(rig, 0).blankings, 1);
    rig_assert_clean(rig);
}

static void chips_on_one_clock_take_their_own_data(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1640);
    /* 81 to the first and 82 to the second; then 83 to the first alone. */
    rig_play(rig, "de  c De C  c dE C  c de C  c C  c C  c C  c C  c DE C  c de C DE");
    assert_int_equal(rig_chip(rig, 0).duty, 2);
    rig_play(rig, SEND("<83"));
    assert_int_equal(rig_chip(rig, 0).duty, 10);
    assert_int_equal(rig_chip(rig, 1).duty, 4);
    rig_assert_clean(rig);
}

static void without_a_stop_the_next_command_lands_on_the_display(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = rig_new(tm1640);
    rig_play(rig, CLEAR "d <C0 <80 D" SEND("<8F"));
    assert_memory_equal(rig_chip(rig, 0).ram, "\x80\x8F", 2);
    assert_false(rig_chip(rig, 0).lit);
    rig_assert_violation(rig, "a START comes before the last transfer's STOP");
}

static void every_minimum_holds_however_long_a_write_takes(UNUSED void **state)
{
    static const struct gap_case gaps[] = {
        {"clock low", 400, "d c ? C"},
        {"clock high", 400, "d c C ? c"},
        {"chip 1: data setup", 100, "de c E ? C"},
        {"data hold", 100, "d <40 ? D"},
        {"the wait between commands", 1000, SEND("<40") "? d"},
    };
    check_gaps(tm1640, gaps, COUNT_OF(gaps));
    check_gaps((struct sim_wiring){.chip = "tm1640", .write_ns = 400}, gaps, COUNT_OF(gaps));
}

static void protocol_faults_are_violations(UNUSED void **state)
{
    static const struct fault_case faults[] = {
        {"clock period is 999 ns", "d c C 400 c 600 C", "d c C 400 c 599 C"},
        {"data moves in the write that raises the clock", "d c D C", "d c DC"},
        {"data moves in the write that lowers the clock", "d c 0 D", "d cD"},
        {"chip 1: data moves in the write that lowers the clock", "de c", "d ce"},
        {"ends 1 bit into a field", SEND("<40"), SEND("<40 =0")},
        {"ends 6 bits into a field", "d <40 D", SEND("=000000")},
        {"command 44 is forbidden", SEND("<40"), SEND("<44")},
        {"command 48 is unknown or forbidden", SEND("<40"), SEND("<48")},
        {"command 00 is unknown", SEND("<80"), SEND("<00")},
        {"command D0 is unknown", SEND("<CF"), SEND("<D0")},
        {"byte C0 follows a command that takes no data", SEND("<40") "d <C0", "d <40 <C0"},
        {"data 12 comes before the data command 40", SEND("<40") "d <C0 <12", "d <C0 <12"},
        {"address 10 is past the end of RAM at 0F", SEND("<40") "d <CF <00",
         SEND("<40") "d <CF <00 <00"},
        {"address 0F holds power-on noise", CLEAR SEND("<88"),
         SEND("<40") SEND("<C0" FIFTEEN_ZEROS) SEND("<88")},
    };
    check_faults(tm1640, faults, COUNT_OF(faults));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_land_at_their_grid),
        cmocka_unit_test(the_levels_are_uneven),
        cmocka_unit_test(chips_on_one_clock_take_their_own_data),
        cmocka_unit_test(without_a_stop_the_next_command_lands_on_the_display),
        cmocka_unit_test(every_minimum_holds_however_long_a_write_takes),
        cmocka_unit_test(protocol_faults_are_violations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
