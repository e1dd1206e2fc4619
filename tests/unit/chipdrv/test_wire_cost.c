/* What a frame costs in writes, and in time on the simulator's virtual clock. */
#include "tests/unit/chipdrv/rig.h"

static struct rig *started(struct rig_spec spec)
{
    struct rig *rig = rig_new(spec);
    rig_show(rig);
    return rig;
}

static void invert(struct rig *rig, size_t module)
{
    for (size_t i = 0; i < MODULE_RAM_BYTES; i++)
        rig->frames[module].ram[i] ^= 0xFF;
}

/* Two writes a bit, and two for the select. */
static void a_tm1681_takes_790_writes_for_all_and_30_for_a_pixel(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = started((struct rig_spec){"tm1681", "generic-24x16"});
    invert(rig, 0);
    assert_int_equal(rig_show(rig), 790);
    rig->frames[0].ram[17] ^= 0x10;
    assert_int_equal(rig_show(rig), 30);
}

static void runs_merge_only_where_that_is_cheaper(void **state UNUSED)
{
    static const struct {
        struct rig_spec spec;
        int second_bit; /* the first is bit 0 */
        uint64_t cost;
    } cases[] = {
        {{"tm1681"}, 12, 22 + 4 * 8},         {{"tm1681"}, 16, 2 * 30},
        {{"tm1680", .i2c = true}, 24, 2 + 4}, {{"tm1680", .i2c = true}, 32, 2 * 3},
        {{"tm1616"}, 16, 18 + 2 + 4 * 16},    {{"tm1616"}, 32, 18 + 2 * 34},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO(rig_free) struct rig *rig = started(cases[i].spec);
        rig->frames[0].ram[0] = 1;
        rig->frames[0].ram[cases[i].second_bit / 8] = 1U << cases[i].second_bit % 8;
        assert_int_equal(rig_show(rig), cases[i].cost);
    }
}

static void what_tm1681s_have_in_common_goes_to_all_at_once(void **state UNUSED)
{
    AUTO(rig_free)
    struct rig *rig =
        started((struct rig_spec){"tm1681", "sure-2416", RIG_MODULES_MAX, .cascade = true});
    for (size_t i = 0; i < RIG_MODULES_MAX; i++)
        rig->frames[i].blink = BLINK_1_HZ;
    assert_int_equal(rig_show(rig), 26);
    for (size_t i = 0; i < RIG_MODULES_MAX; i++)
        rig->frames[i].brightness = i % 2 ? 30 : 60;
    assert_int_equal(rig_show(rig), 2 * 26);
    for (size_t i = 0; i < RIG_MODULES_MAX; i++)
        invert(rig, i);
    assert_int_equal(rig_show(rig), 790);
}

/* The second chip has lost bits unnoticed, which a write that it listened to would put back. */
static void a_tm1681_whose_frame_is_unchanged_is_not_selected(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = started((struct rig_spec){"tm1681", NULL, 2});
    invert(rig, 0);
    rig_show(rig);
    sim_inject(rig->sim, SIM_FAULT_NOISE, 1);
    struct sim_chip_state before = sim_inspect(rig->sim, 1);

    struct error err;
    invert(rig, 0);
    assert_true(driver_show(rig->driver, rig->frames, &err));
    rig_check_module(rig, 0);
    assert_memory_equal(sim_inspect(rig->sim, 1).ram, before.ram, before.ram_size);
}

static int compare_costs(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static int median_tm1640_writes(size_t modules)
{
    AUTO(rig_free) struct rig *rig = started((struct rig_spec){"tm1640", NULL, modules});
    int costs[101];
    for (size_t i = 0; i < COUNT_OF(costs); i++) {
        for (size_t module = 0; module < modules; module++)
            rig_scramble(rig, module);
        costs[i] = rig_show(rig);
    }
    qsort(costs, COUNT_OF(costs), sizeof costs[0], compare_costs);
    return costs[COUNT_OF(costs) / 2];
}

static void eight_tm1640s_cost_little_more_than_one(void **state UNUSED)
{
    int one = median_tm1640_writes(1);
    assert_in_range(one, 2 * 8 * 17, 380);
    assert_in_range(median_tm1640_writes(8), one, one * 13 / 10);
}

static int64_t time_to_show_ns(struct rig *rig)
{
    int64_t start_ns = sim_get_report(rig->sim).now_ns;
    int64_t writes = rig_show(rig);
    return sim_get_report(rig->sim).now_ns - start_ns - writes * rig->spec.write_ns;
}

static void tm1640s_with_changes_in_different_places_take_the_time_of_one(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = started((struct rig_spec){"tm1640", NULL, 8});
    rig->frames[0].ram[15] = 1;
    int64_t one_ns = time_to_show_ns(rig);
    for (size_t i = 0; i < 8; i++)
        rig->frames[i].ram[2 * i] = 1;
    assert_int_equal(time_to_show_ns(rig), one_ns);
}

/* The least is the clock pulses that the protocol needs, at the highest rate that is allowed. */
static void a_frame_takes_at_most_a_fifth_more_than_its_clock_pulses(void **state UNUSED)
{
    static const struct {
        struct rig_spec spec;
        int64_t pulses, period_ns;
    } cases[] = {
        {{"tm1681", "generic-24x16"}, 10 + 384, 1000},
        {{"tm1681", "generic-24x16", .clock_hz = 50000}, 10 + 384, 20000},
        {{"tm1680", "generic-24x16", .ack = true}, 9 * 50, 2500},
        {{"tm1680", "generic-24x16", .clock_hz = 100000}, 9 * 50, 10000},
        {{"tm1640"}, 8 * 18, 1000},
        {{"tm1640", .clock_hz = 300000}, 8 * 18, 3334},
        {{"tm1616"}, 8 * 9, 1000},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig_spec spec = cases[i].spec;
        int64_t min_ns = cases[i].pulses * cases[i].period_ns;
        for (spec.write_ns = 0; spec.write_ns <= 1250; spec.write_ns += 250) {
            AUTO(rig_free) struct rig *rig = started(spec);
            invert(rig, 0);
            assert_in_range(time_to_show_ns(rig), spec.write_ns ? 0 : min_ns, min_ns * 12 / 10);
        }
    }
}

static void a_slower_clock_is_slower_in_both_halves(void **state UNUSED)
{
    for (size_t i = 0; i < chip_count; i++) {
        AUTO(rig_free)
        struct rig *rig = started((struct rig_spec){chips[i].name, .clock_hz = 100000});
        assert_int_equal(rig->tap.shortest_clock_level_ns,
                         chips[i].family == &family_tm1637 ? 3333 : 5000);
    }
}

static void a_tm1637_gets_100_us_between_any_two_writes(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new((struct rig_spec){"tm1637", NULL, 2, .ack = true});
    rig_scramble(rig, 0);
    rig_show(rig);
    rig->frames[1].ram[3] = 1;
    rig->frames[0].brightness = 1;
    rig_show(rig);
    assert_in_range(rig->tap.shortest_gap_ns, 100000, 120000);
}

static void max7219s_get_their_changes_in_the_same_latches(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = started((struct rig_spec){"max7219", NULL, 4});
    for (size_t i = 0; i < 4; i++)
        rig->frames[i].ram[1 + i] = 1;
    assert_int_equal(rig_show(rig), 2 + 4 * 32);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tm1681_takes_790_writes_for_all_and_30_for_a_pixel),
        cmocka_unit_test(runs_merge_only_where_that_is_cheaper),
        cmocka_unit_test(what_tm1681s_have_in_common_goes_to_all_at_once),
        cmocka_unit_test(a_tm1681_whose_frame_is_unchanged_is_not_selected),
        cmocka_unit_test(eight_tm1640s_cost_little_more_than_one),
        cmocka_unit_test(tm1640s_with_changes_in_different_places_take_the_time_of_one),
        cmocka_unit_test(a_frame_takes_at_most_a_fifth_more_than_its_clock_pulses),
        cmocka_unit_test(a_tm1637_gets_100_us_between_any_two_writes),
        cmocka_unit_test(max7219s_get_their_changes_in_the_same_latches),
        cmocka_unit_test(a_slower_clock_is_slower_in_both_halves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
