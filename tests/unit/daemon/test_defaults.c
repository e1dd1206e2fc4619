/* What a panel's config gives it to start with, and the light command. */
#include "tests/unit/daemon/stand.h"

#define PANEL(keys)                                        \
    "chains: {c: {chip: tm1681, gpio: sim, modules: 1}}\n" \
    "panels: {p: {modules: c, region: {width: 3, height: 1}, " keys "}}\n"

static void default_content_shows_whenever_there_is_nothing_else(UNUSED void **state)
{
    AUTO(stand_free)
    struct stand *stand = stand_new(PANEL("brightness: 40%, content: {bitmap: '#.#'}"));
    assert_shows(stand, "p", "#.#\n");
    assert_int_equal(stand->chains[0].frames->brightness, 40);
    assert_state(stand, "p", "showing", "\"default\"");

    stand_send(stand, "p", "show", "{\"bitmap\": \".#.\", \"ttl\": 1}");
    assert_shows(stand, "p", ".#.\n");
    stand_run(stand, 1);
    assert_shows(stand, "p", "#.#\n");
    stand_send(stand, "p", "clear", "");
    assert_shows(stand, "p", "#.#\n");
    stand_send(stand, "p", "power", "off");
    assert_shows(stand, "p", "...\n");
}

static void mistakes_in_a_panels_defaults_are_pointed_at(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {PANEL("brightness: ^255"), "brightness", "0 to 100"},
        {PANEL("speed: ^fast"), "speed", "0 to 500"},
        {PANEL("content: {^txet: a}"), "no key", "did you mean \"text\""},
        {PANEL("content: {text: a, ^font: huge}"), "no font", "large"},
        {PANEL("content: {text: a, ^ttl: 5}"), "ttl", "leave it out"},
        {PANEL("content: ^{align: left}"), "shows nothing", "write a text"},
        {PANEL("groups: [a, ^b.c]"), "cannot be a name", "A-Z"},
        {PANEL("canvas: ^{group: g, width: 64, x: 62}"), "past the canvas", "all its panels"},
        {PANEL("canvas: ^{group: g, width: 8000, height: 8000}"), "too large", "within"},
    };
    assert_all_refused(mistakes);
}

static void a_flash_blinks_for_a_while_even_with_nothing_to_show(UNUSED void **state)
{
    AUTO(stand_free) struct stand *stand = stand_new(PANEL("brightness: 0"));
    stand_send(stand, "p", "light", "{\"state\": \"ON\", \"flash\": 2, \"transition\": 2.0}");
    stand_run(stand, 1.999);
    assert_shows(stand, "p", "###\n");
    assert_int_equal(stand->chains[0].frames->blink, BLINK_2_HZ);
    assert_state(stand, "p", "blink", "0");
    assert_state(stand, "p", "brightness", "100");
    stand_run(stand, 0.001);
    assert_int_equal(stand->chains[0].frames->brightness, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(default_content_shows_whenever_there_is_nothing_else),
        cmocka_unit_test(mistakes_in_a_panels_defaults_are_pointed_at),
        cmocka_unit_test(a_flash_blinks_for_a_while_even_with_nothing_to_show),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
