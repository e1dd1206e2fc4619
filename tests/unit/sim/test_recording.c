#include "tests/unit/sim/waveform.h"

#define HEADER                                                                    \
    "$timescale 1 ns $end\n$scope module tm1616 $end\n$var wire 1 ! CLK $end\n"   \
    "$var wire 1 \" DIN $end\n$var wire 1 $ STB0 $end\n$var wire 1 % STB1 $end\n" \
    "$upscope $end\n$enddefinitions $end\n#0\n1!\n1\"\n1$\n1%\n"

static void nothing_is_kept_until_it_is_asked_for(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = RIG("tm1616");
    rig_play(rig, "s S");
    assert_null(sim_recorded_vcd(rig->sim));
    sim_start_recording(rig->sim);
    AUTO_FREE char *vcd = sim_recorded_vcd(rig->sim);
    assert_string_equal(vcd, HEADER "#5000\n");
}

static void transfers_that_are_cut_at_either_end_are_left_out(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = RIG("tm1616");
    rig_play(rig, "s c");
    sim_start_recording(rig->sim);
    rig_play(rig, "C S  1000 t 100 cd 400 C 1000 T  s c");
    AUTO_FREE char *vcd = sim_recorded_vcd(rig->sim);
    assert_string_equal(vcd, HEADER "#6000\n0%\n#6100\n0!\n0\"\n#6500\n1!\n#7500\n1%\n#12500\n");
}

static void a_full_ring_keeps_the_latest_whole_transfers(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = RIG("tm1616");
    sim_start_recording(rig->sim);
    rig_play(rig, "t T");
    for (int i = 0; i < SIM_RECORDED_EDGES; i++)
        rig_play(rig, "s c C c C S");

    AUTO_FREE char *vcd = sim_recorded_vcd(rig->sim);
    assert_contains(vcd, HEADER "#10000\n0$\n");
    assert_null(strstr(vcd, "0%"));
    size_t selects = 0;
    for (const char *at = vcd; *at; at++)
        selects += at[0] == '0' && at[1] == '$';
    assert_int_equal(selects, SIM_RECORDED_EDGES / 6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_is_kept_until_it_is_asked_for),
        cmocka_unit_test(transfers_that_are_cut_at_either_end_are_left_out),
        cmocka_unit_test(a_full_ring_keeps_the_latest_whole_transfers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
