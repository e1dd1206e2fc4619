/* The chains section. */
#include <unistd.h>

#include "daemon/util/buffer.h"
#include "tests/unit/config/describe.h"
#include "tests/unit/config/scratch.h"

static void values_are_taken_as_meant(UNUSED void **state)
{
    AUTO(config_free)
    struct config *config = load(
        "Chains:\n"
        "  a: {CHIP: HT1632C, board: Sure-0832, gpio: 0, clock: 007, data: [GPIO8], select: '9',\n"
        "      cascade: No, external_clock: ON}\n"
        "  b: {chip: tm1680, i2c: 1, address: [0x72, 0X73], cascade: True}\n"
        "  c: {chip: tm1680, i2c: i2c-2, address: 228}\n"
        "  d: {chip: tm1680, gpio: gpiochip1, clock: 7, data: 9, ack: false}\n"
        "  e: {chip: tm1680, gpio: gpiochip1, clock: 1, data: 2, address: [e7, 0xe5], modules: "
        "2}\n");
    assert_chains(
        config, "a ht1632c sure-0832 x1 gpio=/dev/gpiochip0 clock=7 data=GPIO8 select=9 external\n"
                "b tm1680 generic-32x8 x2 i2c=/dev/i2c-1 E4 E6 cascade\n"
                "c tm1680 generic-32x8 x1 i2c=/dev/i2c-2 E4\n"
                "d tm1680 generic-32x8 x1 gpio=/dev/gpiochip1 clock=7 data=9 E7 no-ack\n"
                "e tm1680 generic-32x8 x2 gpio=/dev/gpiochip1 clock=1 data=2 E7 E5\n");
}

static void simulated_chains_get_made_up_wiring_and_share_nothing(UNUSED void **state)
{
    AUTO(config_free)
    struct config *config = load("chains:\n"
                                 "  a: {chip: tm1681, gpio: SIM, modules: 3, data: 2}\n"
                                 "  b: {chip: tm1640, gpio: sim, data: [0, 2]}\n"
                                 "  c: {chip: tm1680, gpio: sim, modules: 4}\n"
                                 "  d: {chip: tm1680, i2c: sim, modules: 2}\n"
                                 "  e: {chip: tm1680, i2c: sim, address: 0xE4}\n");
    assert_chains(config,
                  "a tm1681 generic-32x8 x3 gpio=sim clock=3 data=2 select=4+5+6 simulated\n"
                  "b tm1640 generic-16digit x2 gpio=sim clock=3 data=0+2 simulated\n"
                  "c tm1680 generic-32x8 x4 gpio=sim clock=0 data=1 E4 E5 E6 E7 simulated\n"
                  "d tm1680 generic-32x8 x2 i2c=sim E4 E6 simulated\n"
                  "e tm1680 generic-32x8 x1 i2c=sim E4 simulated\n");
}

#define A "chains:\n  a: "
#define TM1640 "{chip: tm1640, gpio: pi, "
#define TM1681 "{chip: tm1681, gpio: pi, clock: 27, data: 17, "
#define TM1680 "{chip: tm1680, i2c: 1, "

static void wrong_chips_boards_and_keys_give_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {"chains:\n  ^a.b: {}", "cannot be a name", "use 1 to 64 of"},
        {"chains:\n  ^a:", "\"a\" has no chip", "`chip: tm1680`"},
        {A "{chip: ^max6950}", "is not known", "use one of tm1680, tm1681"},
        {A "{chip: tm1681, board: ^sure2416}", "is not known", "did you mean \"sure-2416\"?"},
        {A "{chip: tm1616, board: ^sure-2416}", "does not carry a tm1616", "of generic-4digit"},
        {"chains:\n  ^a: {chip: tm1640}", "has no gpio", "/dev/gpiochip0, or sim"},
        {"chains:\n  ^a: " TM1640 "data: 1}", "has no clock", "`clock: 27`"},
        {"chains:\n  ^a: " TM1640 "clock: 1}", "has no data", "`data: 17`"},
        {"chains:\n  ^a: " TM1640 "modules: 1}", "has no clock", "`clock: 27`"},
        {"chains:\n  ^a: " TM1681 "}", "has no select", "`select: [22, 23]`"},
        {"chains:\n  ^a: " TM1680 "}", "has no address", "`address: [0xE4, 0xE6]`"},
        {"chains:\n  ^a: {chip: tm1640, gpio: sim}", "has no clock", "`modules: 2`"},
        {A "{chip: tm1681, ^i2c: 1}", "does not speak I2C", "name gpio"},
        {A "{chip: tm1680, i2c: ^bus}", "is not a bus", "/dev/i2c-1"},
        {A TM1680 "^gpio: pi}", "\"gpio\" does not belong", "either it or i2c"},
        {A TM1680 "^clock: 3}", "\"clock\" does not belong", "either it or i2c"},
        {A TM1680 "^data: 3}", "\"data\" does not belong", "either it or i2c"},
        {A TM1680 "^ack: false}", "\"ack\" does not belong", "either it or i2c"},
        {A TM1680 "^select: 3}", "no select pin", "an address for each module"},
        {A TM1640 "^select: 3}", "no select pin", "a data line for each module"},
        {A TM1640 "^cascade: true}", "no OSC or SYNC", "remove it"},
        {A TM1640 "^external_clock: true}", "no OSC or SYNC", "remove it"},
        {A TM1681 "^address: 0xE4}", "does not speak I2C", "remove it"},
        {A TM1681 "^ack: true}", "gives no acknowledge", "remove it"},
        {A TM1681 "cascade: ^maybe}", "cascade: \"maybe\"", "true or false"},
    };
    assert_all_refused(mistakes);
}

static void wrong_wiring_gives_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {A TM1640 "clock: ^-1}", "is not a GPIO line", "decimal offset"},
        {A TM1640 "clock: ^27 ; WR}", "is not a GPIO line", "decimal offset"},
        {A TM1640 "clock: ^27 // WR}", "is not a GPIO line", "decimal offset"},
        {A TM1640 "clock: ^27#WR}", "is not a GPIO line", "decimal offset"},
        {A TM1640 "clock: ^“27”}", "is not a GPIO line", "decimal offset"},
        {A TM1640 "clock: ^0x11}", "is not a GPIO line", "decimal offset"},
        {A TM1640 "clock: ^4294967313}", "does not fit", "0 to 65535"},
        {A TM1640 "clock: ^[1, 2]}", "share this line", "just one"},
        {A TM1640 "data: ^'6, 13'}", "is not a GPIO line", "[22, 23]"},
        {A TM1640 "data: ^[]}", "list is empty", "at least one"},
        {A TM1640 "modules: 3, data: ^[1, 2]}", "lists 2, but modules says 3", "one for each"},
        {A TM1640 "modules: ^0}", "does not fit", "from 1 to"},
        {A "{chip: tm1616, gpio: pi, data: ^[1, 2]}", "share this line", "just one"},
        {A TM1680 "address: ^0x70}", "is not an address", "0xE4 to 0xE7"},
        {A TM1680 "address: [0xE4, ^0xE7]}", "A0 pin and write 0xE6", "or drive it with gpio"},
        {A "{chip: tm1680, i2c: sim, address: ^0xE5}", "write 0xE4", "or drive it with gpio"},
        {A TM1680 "modules: ^3}", "only 2 addresses on i2c", "several chains"},
        {A "{chip: tm1680, gpio: sim, modules: ^5}", "only 4 addresses", "several chains"},
    };
    assert_all_refused(mistakes);
}

static void second_use_of_a_pin_or_address_names_the_first(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {A TM1681 "select: [22, ^017]}", "pin 17 is used twice", "data of chain \"a\" at 2:48"},
        {A TM1640 "clock: CLK, data: ^CLK}", "pin CLK is used twice", "give each its own"},
        {A "{chip: tm1640, gpio: sim, data: [1, ^1]}", "pin 1 is used twice", "data of chain"},
        {A TM1681 "select: 22}\n  b: " TM1640 "clock: ^22}", "pin 22", "select of chain \"a\""},
        {A "{chip: tm1640, gpio: 0, clock: 1, data: 2}\n"
           "  b: {chip: tm1640, gpio: /dev/gpiochip0, clock: ^2}",
         "pin 2", "of chain \"a\""},
        {A TM1680 "address: [0xE4, ^0x72]}", "0x72 is used twice", "at 2:39"},
        {A "{chip: tm1680, gpio: pi, address: [0xE5, ^0xE5]}", "0xE5 is used twice", "its own"},
        {A TM1680 "address: 0xE6}\n  b: {chip: tm1680, i2c: /dev/i2c-1, address: ^0x73}",
         "0x73 is used twice", "address of chain \"a\""},
    };
    assert_all_refused(mistakes);
}

static void link_to_a_controller_is_the_same_controller(UNUSED void **state)
{
    const char *device = scratch_write("gpiochip0", "", 0);
    AUTO_FREE char *link = xasprintf("%s-link", device);
    assert_int_equal(symlink(device, link), 0);
    AUTO_FREE char *yaml = xasprintf(A "{chip: tm1640, gpio: %s, clock: 1, data: 2}\n"
                                       "  b: {chip: tm1640, gpio: %s, clock: ^1}",
                                     device, link);
    assert_refused((struct mistake){yaml, "pin 1 is used twice", "of chain \"a\""});
}

#define FULL_CHAINS                                                            \
    A "&full {chip: tm1640, gpio: sim, modules: 63}\n  b: *full\n  c: *full\n" \
      "  d: {chip: tm1681, gpio: sim, modules: 62}\n"

static void limits_are_reached_but_not_passed(UNUSED void **state)
{
    AUTO(config_free)
    struct config *config = load(FULL_CHAINS "  e: {chip: tm1616, gpio: sim, modules: 5}");
    assert_int_equal(config->topology.panels[0].width, 63 * 16);

    AUTO(buffer_clear) struct buffer listed = {0};
    buffer_printf(&listed, A TM1681 "select: ^[");
    for (int i = 0; i < 63; i++)
        buffer_printf(&listed, "%d%s", 100 + i, i < 62 ? ", " : "]}");
    const struct mistake mistakes[] = {
        {listed.bytes, "63 modules take 65 lines", "split it"},
        {A "{chip: tm1640, gpio: sim, modules: ^64}", "at most 64", "split it"},
        {FULL_CHAINS "  ^e: {chip: tm1616, gpio: sim, modules: 6}", "to 257", "second daemon"},
    };
    assert_all_refused(mistakes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_taken_as_meant),
        cmocka_unit_test(simulated_chains_get_made_up_wiring_and_share_nothing),
        cmocka_unit_test(wrong_chips_boards_and_keys_give_place_and_fix),
        cmocka_unit_test(wrong_wiring_gives_place_and_fix),
        cmocka_unit_test(second_use_of_a_pin_or_address_names_the_first),
        cmocka_unit_test(link_to_a_controller_is_the_same_controller),
        cmocka_unit_test(limits_are_reached_but_not_passed),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
