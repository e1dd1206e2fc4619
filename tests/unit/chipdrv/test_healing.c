/* What a refresh fixes, and what reading back finds. */
#include "tests/unit/chipdrv/rig.h"

static const struct rig_spec every_wiring[] = {
    {"tm1681", "sure-2416", 2, .cascade = true},
    {"tm1681", "sure-2416", 2, .cascade = true, .read = true},
    {"ht1632c", "sure-0832", 2, .read = true, .write_ns = 1250},
    {"tm1680", "generic-24x16", 2, .i2c = true, .cascade = true},
    {"tm1680", NULL, 2, .ack = true},
    {"tm1680", NULL, 2},
    {"tm1640", NULL, 2},
    {"tm1616", NULL, 2},
    {"ht1632c", "sure-3216", 4, .select_register = true},
    {"tm1637", NULL, 2, .ack = true},
    {"tm1638", NULL, 2},
    {"max7219", NULL, 2},
    {"ht16k33", NULL, 2, .i2c = true},
    {"ht16k33", NULL, 2, .ack = true},
};
static const struct rig_spec readable = {"tm1681", "sure-2416", 2, .read = true};

static struct rig *rig_new_showing(struct rig_spec spec)
{
    struct rig *rig = rig_new(spec);
    for (size_t i = 0; i < rig->config.module_count; i++)
        rig_scramble(rig, i);
    rig_show(rig);
    return rig;
}

static void refresh(struct rig *rig)
{
    driver_forget(rig->driver);
    rig_show(rig);
}

static void assert_refresh_fails(struct rig *rig, const char *sentence)
{
    struct error err;
    driver_forget(rig->driver);
    assert_false(driver_show(rig->driver, rig->frames, &err));
    assert_contains(err.text, sentence);
}

static uint64_t repairs(const struct rig *rig)
{
    return driver_get_counters(rig->driver).repairs;
}

static void a_refresh_undoes_noise_without_blanking(void **state UNUSED)
{
    for (size_t i = 0; i < COUNT_OF(every_wiring); i++) {
        AUTO(rig_free) struct rig *rig = rig_new_showing(every_wiring[i]);
        struct sim_chip_state before = sim_inspect(rig->sim, 1);
        sim_inject(rig->sim, SIM_FAULT_NOISE, 1);
        assert_memory_not_equal(sim_inspect(rig->sim, 1).ram, before.ram, before.ram_size);

        refresh(rig);
        assert_int_equal(sim_inspect(rig->sim, 0).blankings, 0);
        assert_int_equal(sim_inspect(rig->sim, 1).blankings, 0);
        assert_int_equal(repairs(rig), every_wiring[i].read);
    }
}

static void a_refresh_undoes_a_brown_out_and_never_shows_its_noise(void **state UNUSED)
{
    for (size_t i = 0; i < COUNT_OF(every_wiring); i++) {
        for (size_t victim = 0; victim < 2; victim++) {
            AUTO(rig_free) struct rig *rig = rig_new_showing(every_wiring[i]);
            sim_inject(rig->sim, SIM_FAULT_BROWN_OUT, victim);
            assert_false(sim_inspect(rig->sim, victim).lit);
            uint64_t excused = sim_get_report(rig->sim).excused;

            refresh(rig);
            assert_int_equal(sim_get_report(rig->sim).excused, excused);
            assert_int_equal(sim_inspect(rig->sim, victim).blankings, 1);
            bool led_by_victim = every_wiring[i].cascade && victim == 0;
            assert_int_equal(sim_inspect(rig->sim, !victim).blankings, led_by_victim);
        }
    }
}

static void a_dark_chip_that_browns_out_stays_dark(void **state UNUSED)
{
    for (size_t i = 0; i < COUNT_OF(every_wiring); i++) {
        AUTO(rig_free) struct rig *rig = rig_new(every_wiring[i]);
        rig->frames[1].brightness = 0;
        rig_show(rig);
        sim_inject(rig->sim, SIM_FAULT_BROWN_OUT, 1);
        refresh(rig);
        assert_int_equal(sim_inspect(rig->sim, 1).blankings, 0);
    }
}

static void every_silent_tm1680_is_named_and_the_rest_go_on(void **state UNUSED)
{
    AUTO(rig_free)
    struct rig *rig = rig_new_showing((struct rig_spec){"tm1680", NULL, 3, .ack = true});
    sim_inject(rig->sim, SIM_FAULT_SILENT, 0);
    rig_scramble(rig, 1);
    assert_refresh_fails(rig, "module rig.0: no acknowledge from address 0xE4");
    sim_inject(rig->sim, SIM_FAULT_SILENT, 2);
    assert_refresh_fails(rig, "; rig.2 fails too");
    rig_check_module(rig, 1);

    sim_inject(rig->sim, SIM_FAULT_ANSWER, 0);
    sim_inject(rig->sim, SIM_FAULT_ANSWER, 2);
    rig_show(rig);
    assert_int_equal(sim_inspect(rig->sim, 1).blankings, 0);
}

static void a_silent_tm1637_or_ht16k33_is_named_and_its_neighbour_goes_on(void **state UNUSED)
{
    static const struct {
        struct rig_spec spec;
        const char *fault;
    } cases[] = {
        {{"tm1637", NULL, 2, .ack = true}, "module rig.1: no acknowledge; check"},
        {{"ht16k33", NULL, 2, .ack = true}, "module rig.1: no acknowledge from address 0x71"},
        {{"ht16k33", NULL, 2, .i2c = true},
         "module rig.1: no simulated chip acknowledges I2C address 0x71"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO(rig_free) struct rig *rig = rig_new_showing(cases[i].spec);
        sim_inject(rig->sim, SIM_FAULT_SILENT, 1);
        rig_scramble(rig, 0);
        rig_scramble(rig, 1);
        assert_refresh_fails(rig, cases[i].fault);
        rig_check_module(rig, 0);
        sim_inject(rig->sim, SIM_FAULT_ANSWER, 1);
        rig_show(rig);

        rig->tap.data_stuck_low = true;
        if (!cases[i].spec.i2c)
            assert_refresh_fails(rig, "only behind a one-way level shifter");
    }
}

static void a_refresh_of_ram_alone_undoes_noise_but_not_a_brown_out(void **state UNUSED)
{
    for (size_t i = 0; i < COUNT_OF(every_wiring); i++) {
        AUTO(rig_free) struct rig *rig = rig_new_showing(every_wiring[i]);
        sim_inject(rig->sim, SIM_FAULT_NOISE, 1);
        driver_forget_ram(rig->driver);
        rig_show(rig);

        sim_inject(rig->sim, SIM_FAULT_BROWN_OUT, 1);
        driver_forget_ram(rig->driver);
        driver_show(rig->driver, rig->frames, &(struct error){0});
        assert_false(sim_inspect(rig->sim, 1).lit);
    }
}

static void a_new_picture_is_no_repair_and_is_not_read(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new_showing(readable);
    rig_scramble(rig, 0);
    refresh(rig);
    assert_int_equal(repairs(rig), 0);

    rig->frames[0].ram[0] ^= 1;
    assert_in_range(rig_show(rig), 1, 32);
    assert_int_equal(rig_show(rig), 0);
}

static void a_chip_that_cannot_be_read_fails_until_it_can(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new_showing(readable);
    struct error err;
    sim_inject(rig->sim, SIM_FAULT_SILENT, 1);
    assert_refresh_fails(rig, "module rig.1: no answer to a read");
    assert_false(driver_show(rig->driver, rig->frames, &err));
    assert_int_equal(repairs(rig), 0);

    sim_inject(rig->sim, SIM_FAULT_ANSWER, 1);
    refresh(rig);
}

static void a_chip_that_reads_back_wrong_fails_but_is_lit(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new(readable);
    rig_scramble(rig, 0);
    rig->tap.data_stuck_low = true;
    assert_refresh_fails(rig, "module rig.0: RAM reads back wrong");
    rig_check(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_refresh_undoes_noise_without_blanking),
        cmocka_unit_test(a_refresh_undoes_a_brown_out_and_never_shows_its_noise),
        cmocka_unit_test(a_dark_chip_that_browns_out_stays_dark),
        cmocka_unit_test(every_silent_tm1680_is_named_and_the_rest_go_on),
        cmocka_unit_test(a_silent_tm1637_or_ht16k33_is_named_and_its_neighbour_goes_on),
        cmocka_unit_test(a_refresh_of_ram_alone_undoes_noise_but_not_a_brown_out),
        cmocka_unit_test(a_new_picture_is_no_repair_and_is_not_read),
        cmocka_unit_test(a_chip_that_cannot_be_read_fails_until_it_can),
        cmocka_unit_test(a_chip_that_reads_back_wrong_fails_but_is_lit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
