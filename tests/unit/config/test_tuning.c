/* How a chain is driven: refresh, read-back, exit, brightness and clock rate. */
#include "tests/unit/config/describe.h"
#include "tests/unit/config/scratch.h"

#define SIM "{chip: tm1681, gpio: sim, modules: 1, "
#define A "chains:\n  a: "

static void settings_are_taken_in_any_spelling(UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"", "5000 ms, blank, 100%, 0 Hz"},
        {"refresh: 0.25, on_exit: KEEP, max_brightness: 40%", "250 ms, keep, 40%, 0 Hz"},
        {"refresh: off, max_brightness: 1, clock_rate: 100000", "0 ms, blank, 1%, 100000 Hz"},
        {"refresh: 0, clock_rate: 100k", "0 ms, blank, 100%, 100000 Hz"},
        {"refresh: 2 s, clock_rate: 62.5 kHz", "2000 ms, blank, 100%, 62500 Hz"},
        {"refresh: 10ms, clock_rate: 1MHz", "10 ms, blank, 100%, 1000000 Hz"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO_FREE char *yaml = xasprintf(A SIM "%s}", cases[i][0]);
        AUTO(config_free) struct config *config = load(yaml);
        const struct chain_config *chain = config->topology.chains;
        AUTO_FREE char *read = xasprintf("%d ms, %s, %d%%, %u Hz", (int)chain->refresh_ms,
                                         chain->keep_on_exit ? "keep" : "blank",
                                         chain->max_brightness, chain->clock_hz);
        assert_string_equal(read, cases[i][1]);
    }
}

static void top_level_is_the_default_for_every_chain(UNUSED void **state)
{
    AUTO(config_free)
    struct config *config =
        load(A SIM "}\n  b: " SIM "refresh: 1, on_exit: blank}\nrefresh: 60\non_exit: keep");
    assert_int_equal(config->topology.chains[0].refresh_ms, 60000);
    assert_true(config->topology.chains[0].keep_on_exit);
    assert_int_equal(config->topology.chains[1].refresh_ms, 1000);
    assert_false(config->topology.chains[1].keep_on_exit);

    AUTO(config_free) struct config *builtin = load("refresh: off");
    assert_int_equal(builtin->topology.chains[0].refresh_ms, 0);
}

static void made_up_lines_keep_clear_of_the_read_line(UNUSED void **state)
{
    AUTO(config_free) struct config *config = load(A SIM "read: 1}");
    assert_chains(config,
                  "a tm1681 generic-32x8 x1 gpio=sim clock=2 data=3 select=4 read=1 simulated\n");
}

static void wrong_settings_give_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {"refresh: ^-1", "does not fit", "seconds from 0.01 to 86400, or off"},
        {"refresh: ^0.0001", "does not fit", "from 0.01"},
        {"refresh: ^100000", "does not fit", "to 86400"},
        {"on_exit: ^stay", "is not known", "blank, keep"},
        {A SIM "max_brightness: ^0}", "does not fit", "from 1 to 100"},
        {A SIM "clock_rate: ^100}", "does not fit", "from 1 kHz to 1000 kHz"},
        {A "{chip: tm1680, gpio: sim, clock_rate: ^1MHz}", "a tm1680", "to 400 kHz"},
        {A "{chip: tm1680, i2c: 1, ^clock_rate: 100k}", "the kernel sets", "i2c_arm_baudrate"},
        {A "{chip: tm1616, gpio: sim, ^read: 4}", "no RD pin", "remove it"},
        {A SIM "data: 4, read: ^4}", "pin 4 is used twice", "give each its own"},
        {A "{chip: ht1632c, gpio: sim, modules: 62, read: ^4}", "take 65 lines", "split it"},
    };
    assert_all_refused(mistakes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(settings_are_taken_in_any_spelling),
        cmocka_unit_test(top_level_is_the_default_for_every_chain),
        cmocka_unit_test(made_up_lines_keep_clear_of_the_read_line),
        cmocka_unit_test(wrong_settings_give_place_and_fix),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
