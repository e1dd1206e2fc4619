/* Whole configs: one with every kind of chain, the built-in set, and those that we ship. */
#include <ftw.h>

#include "config/file.h"
#include "tests/unit/config/describe.h"
#include "tests/unit/config/scratch.h"

static const char hall[] =
    "node: hall\n"
    "http:\n"
    "  listen: 127.0.0.1:1680\n"
    "mqtt:\n"
    "  host: 127.0.0.1\n"
    "  port: 1883\n"
    "chains:\n"
    "  sign:\n"
    "    chip: tm1681\n"
    "    board: sure-2416\n"
    "    gpio: pinctrl-bcm2711\n"
    "    clock: 27\n"
    "    data: 17\n"
    "    select: [22, 23]\n"
    "    cascade: true\n"
    "  strip: {chip: tm1640, board: keyestudio-16x8, gpio: /dev/gpiochip0, clock: 5, "
    "data: [6, 13]}\n"
    "  desk:  {chip: tm1680, board: generic-32x8, i2c: /dev/i2c-1, address: [0xE4, 0xE6]}\n"
    "  door:  {chip: tm1680, board: generic-24x16, gpio: /dev/gpiochip0, clock: 21, data: 20, "
    "address: [0xE5, 0xE7]}\n"
    "  temp:  {chip: tm1616, gpio: /dev/gpiochip0, clock: 24, data: 25, select: [12]}\n"
    "panels:\n"
    "  clock: {modules: [sign.0, sign.1], region: {x: 0, y: 0, width: 48, height: 8}}\n"
    "  news:  {modules: [sign.0, sign.1], region: {x: 0, y: 8, width: 48, height: 8}}\n"
    "  alert: {modules: [sign.0, sign.1]}\n"
    "  tower: {modules: [[strip.0], [{module: strip.1, rotate: 180}]]}\n"
    "  temp:  {modules: [temp.0]}\n";

#define SIGN_PANELS                         \
    "clock 48x8: sign.0@0,0 sign.1@24,0\n"  \
    "news 48x8: sign.0@0,-8 sign.1@24,-8\n" \
    "alert 48x16: sign.0@0,0 sign.1@24,0\n"

static void full_example_is_read_down_to_placements(UNUSED void **state)
{
    AUTO(config_free) struct config *config = load(hall);
    assert_string_equal(config->node, "hall");
    assert_string_equal(config->mqtt.host, "127.0.0.1");
    assert_int_equal(config->mqtt.port, 1883);
    assert_null(config->greetings);
    assert_chains(
        config,
        "sign tm1681 sure-2416 x2 gpio=pinctrl-bcm2711 clock=27 data=17 select=22+23 cascade\n"
        "strip tm1640 keyestudio-16x8 x2 gpio=/dev/gpiochip0 clock=5 data=6+13\n"
        "desk tm1680 generic-32x8 x2 i2c=/dev/i2c-1 E4 E6\n"
        "door tm1680 generic-24x16 x2 gpio=/dev/gpiochip0 clock=21 data=20 E5 E7\n"
        "temp tm1616 generic-4digit x1 gpio=/dev/gpiochip0 clock=24 data=25 select=12\n");
    assert_panels(config, SIGN_PANELS "tower 16x16: strip.0@0,0 strip.1@0,8r180\n"
                                      "temp 4x1 digits: temp.0@0,0\n");
}

static void simulate_swaps_every_port(UNUSED void **state)
{
    AUTO(config_free)
    struct config *config = load_from(
        (struct config_source){scratch_write("hall.yaml", hall, strlen(hall)), .simulate = true});
    assert_int_equal(config->topology.chain_count, 5);
    for (size_t i = 0; i < config->topology.chain_count; i++)
        assert_true(config->topology.chains[i].simulated);
    assert_true(config->topology.chains[2].i2c);
    assert_null(config->greetings);
}

static void no_file_gives_the_builtin_set(UNUSED void **state)
{
    AUTO(config_free) struct config *config = load_from((struct config_source){0});
    assert_non_null(config->greetings);
    assert_null(config->mqtt.host);
    assert_chains(config,
                  "sign tm1681 sure-2416 x2 gpio=sim clock=0 data=1 select=2+3 cascade simulated\n"
                  "desk tm1680 generic-32x8 x2 i2c=sim E4 E6 simulated\n"
                  "strip tm1640 keyestudio-16x8 x2 gpio=sim clock=0 data=1+2 simulated\n"
                  "meter tm1640 generic-16digit x1 gpio=sim clock=0 data=1 simulated\n"
                  "temp tm1616 generic-4digit x1 gpio=sim clock=0 data=1 select=2 simulated\n");
    assert_panels(config, SIGN_PANELS "desk 64x8: desk.0@0,0 desk.1@32,0\n"
                                      "tower 16x16: strip.0@0,0 strip.1@0,8r180\n"
                                      "meter 16x1 digits: meter.0@0,0\n"
                                      "temp 4x1 digits: temp.0@0,0\n");
}

static void file_without_chains_gives_the_builtin_set(UNUSED void **state)
{
    static const char *const files[] = {"", "# a comment\n", "---\n", "chains:\npanels: {}\n"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        AUTO(config_free) struct config *config = load(files[i]);
        assert_non_null(config->greetings);
        assert_int_equal(config->topology.panel_count, 7);
    }
    AUTO(config_free) struct config *config = load("node: hall\nmqtt: {host: broker}\n");
    assert_non_null(config->greetings);
    assert_string_equal(config->node, "hall");
    assert_string_equal(config->mqtt.host, "broker");
}

static size_t shipped_count;

static int load_shipped(const char *path, UNUSED const struct stat *status, UNUSED int type)
{
    const char *ending = strrchr(path, '.');
    if (ending && (strcmp(ending, ".yaml") == 0 || strcmp(ending, ".yml") == 0)) {
        config_free(load_from((struct config_source){path}));
        shipped_count++;
    }
    return 0;
}

static void every_shipped_config_loads(UNUSED void **state)
{
    assert_int_equal(ftw("config", load_shipped, 1), 0);
    assert_true(shipped_count > 0);
}

#define INSTALLED "config/ledmatrixd.yaml"

static void installed_config_touches_no_hardware(UNUSED void **state)
{
    AUTO(config_free) struct config *config = load_from((struct config_source){INSTALLED});
    assert_chains(config, "demo tm1680 generic-32x8 x2 gpio=sim clock=0 data=1 E4 E5 simulated\n");
    assert_null(config->mqtt.host);
}

/* There, prose has one space after its #, and a setting has none or several. */
static void installed_config_loads_with_its_settings_uncommented(UNUSED void **state)
{
    struct error err;
    AUTO_FREE char *text = file_read_config(INSTALLED, &err);
    char *kept = text;
    for (const char *c = text; *c; c++) {
        bool prose = c[0] == '#' && c[1] == ' ' && (c[2] != ' ' || strspn(c + 1, " ") > 4);
        if (*c != '#' || prose)
            *kept++ = *c;
    }
    *kept = '\0';
    scratch_write("token", "secret", strlen("secret"));
    AUTO(config_free) struct config *config = load(text);
    assert_string_equal(config->http.token, "secret");
    assert_int_equal(config->mqtt.port, 1883);
    assert_panels(config, "demo 64x8: demo.0@0,0 demo.1@32,0\n" SIGN_PANELS);
}

#define REFERENCE "docs/config.md"
#define BOARDS_PAGE "docs/boards.md"

static void load_examples_in(const char *page)
{
    static const char fence[] = "```yaml\n";
    struct error err;
    AUTO_FREE char *text = file_read_config(page, &err);
    assert_contains(text, fence);
    for (const char *start = strstr(text, fence); start; start = strstr(start, fence)) {
        start += strlen(fence);
        AUTO_FREE char *example = xmemdup(start, strstr(start, "```") - start);
        config_free(load(example));
    }
}

static void every_example_in_the_reference_loads(UNUSED void **state)
{
    load_examples_in(REFERENCE);
    load_examples_in(BOARDS_PAGE);
}

static void reference_names_every_chip_and_board(UNUSED void **state)
{
    struct error err;
    AUTO_FREE char *text = file_read_config(REFERENCE, &err);
    for (size_t i = 0; i < chip_count; i++)
        assert_contains(text, chips[i].name);
    AUTO_FREE char *boards = file_read_config(BOARDS_PAGE, &err);
    for (size_t i = 0; board_builtin_name(i); i++)
        assert_contains(boards, board_builtin_name(i));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(full_example_is_read_down_to_placements),
        cmocka_unit_test(simulate_swaps_every_port),
        cmocka_unit_test(no_file_gives_the_builtin_set),
        cmocka_unit_test(file_without_chains_gives_the_builtin_set),
        cmocka_unit_test(every_shipped_config_loads),
        cmocka_unit_test(installed_config_touches_no_hardware),
        cmocka_unit_test(installed_config_loads_with_its_settings_uncommented),
        cmocka_unit_test(every_example_in_the_reference_loads),
        cmocka_unit_test(reference_names_every_chip_and_board),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
