/* Who runs on whose clock. The TM1680 has the same rules as the TM1681, and the same model. */
#include "tests/unit/sim/waveform.h"

enum { APART = 0, JOINED = 1, FED = 2 }; /* OSC and SYNC joined; OSC fed by an oscillator */

static struct rig *start_pair(int wiring, int first_mode, int second_mode)
{
    struct rig *rig =
        RIG(.chip = "tm1681", .cascade = wiring & JOINED, .external_clock = wiring & FED);
    rig_play(rig, "s =100 >%02X =0 S  t =100 >%02X =0 T", first_mode, second_mode);
    rig_play(rig, "st =101_0000000");
    for (int row = 0; row < 32; row++)
        rig_play(rig, "<00");
    rig_play(rig, "ST  st =100 >01 =0 >03 =0 ST");
    return rig;
}

static void a_chip_is_lit_only_with_a_clock(UNUSED void **state)
{
    static const struct {
        int wiring, first_mode, second_mode;
        bool first_lit, second_lit;
    } pairs[] = {
        {JOINED, 0x1A, 0x10, true, true},       {JOINED, 0x14, 0x1A, true, true},
        {APART, 0x1A, 0x10, true, false},       {JOINED, 0x18, 0x10, true, false},
        {JOINED, 0x10, 0x10, false, false},     {APART, 0x1A, 0x1A, true, true},
        {JOINED, 0x18, 0x18, true, true},       {APART, 0x1C, 0x18, false, true},
        {FED, 0x1C, 0x1C, true, true},          {JOINED, 0x1E, 0x10, false, false},
        {JOINED | FED, 0x1E, 0x10, true, true}, {JOINED | FED, 0x1C, 0x10, true, false},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        AUTO(rig_free)
        struct rig *rig = start_pair(pairs[i].wiring, pairs[i].first_mode, pairs[i].second_mode);
        assert_int_equal(rig_chip(rig, 0).lit, pairs[i].first_lit);
        assert_int_equal(rig_chip(rig, 1).lit, pairs[i].second_lit);
        rig_assert_clean(rig);
    }
}

static void two_sources_on_one_line_are_one_violation(UNUSED void **state)
{
    static const struct {
        int wiring, first_mode, second_mode;
        const char *sentence;
    } fights[] = {
        {JOINED, 0x1A, 0x1A, "chip 1: it drives OSC or SYNC, and so does chip 0"},
        {JOINED, 0x18, 0x1A, "chip 0: it drives OSC or SYNC, and so does chip 1"},
        {JOINED | FED, 0x1E, 0x1E, "chip 1: it drives OSC or SYNC, and so does chip 0"},
        {JOINED | FED, 0x1A, 0x10, "chip 0: it drives OSC, and so does the external oscillator"},
    };
    for (size_t i = 0; i < COUNT_OF(fights); i++) {
        AUTO(rig_free)
        struct rig *rig = start_pair(fights[i].wiring, fights[i].first_mode, fights[i].second_mode);
        rig_assert_violation(rig, fights[i].sentence);
        assert_int_equal(sim_get_report(rig->sim).violations, 1);
    }
}

static void a_dark_leader_still_clocks_its_follower(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = start_pair(JOINED, 0x1A, 0x10);
    rig_play(rig, "s =100 >02 =0 S");
    assert_true(rig_chip(rig, 1).lit);
    rig_assert_clean(rig);
}

static void a_leader_may_stop_only_with_its_followers(UNUSED void **state)
{
    AUTO(rig_free) struct rig *together = start_pair(JOINED, 0x1A, 0x10);
    rig_play(together, "st =100 >00 =0 ST");
    rig_assert_clean(together);

    AUTO(rig_free) struct rig *alone = start_pair(JOINED, 0x1A, 0x10);
    rig_play(alone, "s =100 >00 =0 S");
    assert_false(rig_chip(alone, 1).lit);
    assert_int_equal(rig_chip(alone, 1).blankings, 1);
    rig_assert_violation(alone, "chip 1: its clock stops while its LEDs are on");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chip_is_lit_only_with_a_clock),
        cmocka_unit_test(two_sources_on_one_line_are_one_violation),
        cmocka_unit_test(a_dark_leader_still_clocks_its_follower),
        cmocka_unit_test(a_leader_may_stop_only_with_its_followers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
