#include <pthread.h>

#include "tests/unit/sim/waveform.h"

#define LOOKS 20000

static void noise_follows_the_seed_and_differs_by_chip(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = RIG(.chip = "tm1681", .seed = 1);
    AUTO(rig_free) struct rig *same = RIG(.chip = "tm1681", .seed = 1);
    AUTO(rig_free) struct rig *other = RIG(.chip = "tm1681", .seed = 2);
    struct sim_chip_state chip = rig_chip(rig, 0);
    assert_memory_equal(chip.ram, rig_chip(same, 0).ram, SIM_RAM_MAX);
    assert_memory_not_equal(chip.ram, rig_chip(other, 0).ram, SIM_RAM_MAX);
    assert_memory_not_equal(chip.ram, rig_chip(rig, 1).ram, SIM_RAM_MAX);
    for (size_t address = 0; address < SIM_RAM_MAX; address++)
        assert_in_range(chip.ram[address], 0, 15);
}

static void writes_and_waits_advance_the_clock(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = RIG(.chip = "tm1616", .write_ns = 30);
    rig_play(rig, "100 c 0 c 200 C");
    rig->pins->wait_until(rig->pins, 1);
    assert_int_equal(rig->pins->now_ns(rig->pins), 390);
    assert_int_equal(sim_get_report(rig->sim).now_ns, 390);
    assert_int_equal(sim_get_report(rig->sim).pin_writes, 3);
}

static void the_report_counts_all_violations_and_keeps_the_first(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = RIG(.chip = "tm1681");
    rig_play(rig, "t c 7 C 8 c");
    struct sim_report report = sim_get_report(rig->sim);
    assert_int_equal(report.violations, 2);
    assert_string_equal(report.first_violation,
                        "tm1681 chip 1: clock low is 7 ns, under the minimum of 500 ns");
}

static void reopening_keeps_the_ram_and_drops_the_transfer(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = RIG(.chip = "tm1681");
    rig_play(rig, "s =101_0000000_1010_11 c");
    rig->pins->close(rig->pins);
    rig->pins = sim_open_pins(rig->sim);
    rig->levels = UINT64_MAX;
    rig_play(rig, "s =101_0000001_0110 S");
    assert_memory_equal(rig_chip(rig, 0).ram, "\x5\x6", 2);
    rig_assert_clean(rig);
}

static void a_chip_on_the_last_line_can_be_selected(UNUSED void **state)
{
    struct sim_wiring wiring = {.chip = "tm1681", .chip_count = 62, .clock_line = LINE_CLOCK};
    for (size_t chip = 0; chip < wiring.chip_count; chip++) {
        wiring.data_line[chip] = LINE_DATA;
        wiring.select_line[chip] = chip + 2;
    }
    struct rig rig = {.sim = sim_new(&wiring), .levels = UINT64_MAX >> 1};
    rig.pins = sim_open_pins(rig.sim);
    rig_play(&rig, "D =100 >A4 =0");
    for (size_t chip = 0; chip < wiring.chip_count; chip++)
        assert_int_equal(rig_chip(&rig, chip).duty, chip == 61 ? 5 : 16);
    rig_assert_clean(&rig);
    sim_free(rig.sim);
}

/* Returns NULL unless it sees a command half done. */
static void *look_for_torn_state(void *sim)
{
    for (int i = 0; i < LOOKS; i++) {
        struct sim_chip_state chip = sim_inspect(sim, 0);
        if ((chip.commons == 16) != (chip.ram_size == 96) || sim_get_report(sim).violations)
            return sim;
    }
    return NULL;
}

static void another_thread_sees_whole_states(UNUSED void **state)
{
    AUTO(rig_free) struct rig *rig = RIG(.chip = "tm1681");
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, look_for_torn_state, rig->sim), 0);
    for (int i = 0; i < 500; i++)
        rig_play(rig, "s =100 >24 =0 >20 =0 S");
    void *torn = NULL;
    assert_int_equal(pthread_join(thread, &torn), 0);
    assert_null(torn);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(noise_follows_the_seed_and_differs_by_chip),
        cmocka_unit_test(writes_and_waits_advance_the_clock),
        cmocka_unit_test(the_report_counts_all_violations_and_keeps_the_first),
        cmocka_unit_test(reopening_keeps_the_ram_and_drops_the_transfer),
        cmocka_unit_test(a_chip_on_the_last_line_can_be_selected),
        cmocka_unit_test(another_thread_sees_whole_states),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
