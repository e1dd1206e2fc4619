/* The panels section. */
#include "daemon/util/buffer.h"
#include "tests/unit/config/describe.h"
#include "tests/unit/config/scratch.h"

#define CHAINS                                                            \
    "chains:\n"                                                           \
    "  big: {chip: tm1681, board: sure-2416, gpio: sim, modules: 2}\n"    \
    "  low: {chip: tm1640, board: generic-16x8, gpio: sim, modules: 3}\n" \
    "  num: {chip: tm1616, gpio: sim, modules: 2}\n"
#define PANEL CHAINS "panels:\n  p: "

static void assert_laid_out(const char *panel, const char *expected)
{
    AUTO_FREE char *yaml = xasprintf(PANEL "{%s}", panel);
    AUTO_FREE char *line = xasprintf("p %s\n", expected);
    AUTO(config_free) struct config *config = load(yaml);
    assert_panels(config, line);
}

static void each_chain_is_a_panel_if_none_is_named(UNUSED void **state)
{
    static const char *const files[] = {CHAINS, CHAINS "panels:\n"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        AUTO(config_free) struct config *config = load(files[i]);
        assert_panels(config, "big 48x16: big.0@0,0 big.1@24,0\n"
                              "low 48x8: low.0@0,0 low.1@16,0 low.2@32,0\n"
                              "num 8x1 digits: num.0@0,0 num.1@4,0\n");
    }
}

static void modules_lie_left_to_right_in_rows_as_high_as_the_tallest(UNUSED void **state)
{
    assert_laid_out("modules: low.2", "16x8: low.2@0,0");
    assert_laid_out("modules: [low.1, big]", "64x16: low.1@0,0 big.0@16,0 big.1@40,0");
    assert_laid_out("modules: [[low.0, big.0], low.1, [low.2]]",
                    "40x32: low.0@0,0 big.0@16,0 low.1@0,16 low.2@0,24");
    assert_laid_out("modules: [{module: big, rotate: -90, mirror: yes}, low.0]",
                    "48x24: big.0@0,0r270m big.1@16,0r270m low.0@32,0");
    assert_laid_out("modules: [[num.1, {module: num.0, rotate: 180}]]",
                    "8x1 digits: num.1@0,0 num.0@4,0r180");
}

static void whole_panel_turns(UNUSED void **state)
{
    assert_laid_out("modules: big, rotate: 90", "16x48: big.0@0,24r90 big.1@0,0r90");
    assert_laid_out("modules: big, mirror: true", "48x16: big.0@24,0m big.1@0,0m");
    assert_laid_out("modules: num, rotate: 180", "8x1 digits: num.0@4,0r180 num.1@0,0r180");
}

struct spot {
    int x, y, width, height; /* a pixel, and the size of the picture that it is in */
};

static struct spot turned(struct spot spot, int rotate, bool mirror)
{
    if (mirror)
        spot.x = spot.width - 1 - spot.x;
    for (; rotate > 0; rotate -= 90)
        spot = (struct spot){spot.height - 1 - spot.y, spot.x, spot.height, spot.width};
    return spot;
}

/* A number for the LED that shows the panel's pixel; -1 in a gap. */
static int led_at(const struct topology *topology, const struct panel_config *panel,
                  struct spot spot)
{
    for (size_t i = 0; i < panel->placement_count; i++) {
        const struct placement *at = &panel->placements[i];
        const struct board *board = topology->chains[at->chain].board;
        bool sideways = at->rotate % 180;
        struct spot led = turned((struct spot){spot.x - at->x, spot.y - at->y,
                                               sideways ? board->height : board->width,
                                               sideways ? board->width : board->height},
                                 at->rotate, at->mirror);
        if (led.x >= 0 && led.x < led.width && led.y >= 0 && led.y < led.height)
            return (int)i * 10000 + led.y * 100 + led.x;
    }
    return -1;
}

static void turned_panel_equals_the_turned_picture_on_the_plain_one(UNUSED void **state)
{
    for (int both = 0; both < 8 * 8; both++) {
        int outer = both / 8, inner = both % 8;
        AUTO_FREE char *yaml = xasprintf(
            PANEL "&p {modules: [[low.0, {module: big.0, rotate: %d, mirror: %d}], low.1]}\n"
                  "  q: {<<: *p, rotate: %d, mirror: %d}",
            inner / 2 * 90, inner % 2, outer / 2 * 90, outer % 2);
        AUTO(config_free) struct config *config = load(yaml);
        const struct topology *topology = &config->topology;
        const struct panel_config *plain = &topology->panels[0], *whole = &topology->panels[1];
        for (int i = 0; i < whole->width * whole->height; i++) {
            struct spot spot = {i % whole->width, i / whole->width, whole->width, whole->height};
            struct spot moved = turned(spot, outer / 2 * 90, outer % 2);
            assert_int_equal(led_at(topology, whole, spot), led_at(topology, plain, moved));
        }
        assert_int_equal(whole->width * whole->height, plain->width * plain->height);
    }
}

static void region_cuts_the_picture_as_seen_and_drops_what_is_outside(UNUSED void **state)
{
    assert_laid_out("modules: low, region: {x: 16, width: 16}", "16x8: low.1@0,0");
    assert_laid_out("modules: low, region: {x: 31, y: 2}", "17x6: low.1@-15,-2 low.2@1,-2");
    assert_laid_out("modules: [[low.0], [low.1], [low.2]], region: {y: 8, height: 8}",
                    "16x8: low.1@0,0");
    assert_laid_out("region: {width: 8}, rotate: 180, modules: big", "8x16: big.1@0,0r180");
    assert_laid_out("modules: num, region: {x: 5, width: 2}", "2x1 digits: num.1@-1,0");
}

static void mistakes_give_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {"^panels: {p: {modules: sign}}", "panels but no chains", "add the chains"},
        {"chains:\n^panels: {p: {modules: sign}}", "panels but no chains", "add the chains"},
        {CHAINS "panels:\n  ^a+b: {modules: big}", "cannot be a name", "use 1 to 64 of"},
        {CHAINS "panels:\n  ^p: {rotate: 90}", "\"p\" has no modules", "`modules: ["},
        {PANEL "{modules: ^[]}", "list is empty", "at least one"},
        {PANEL "{modules: [[big], ^[]]}", "list is empty", "at least one"},
        {PANEL "{modules: [[^[big]]]}", "a list does not fit", "single value"},
        {PANEL "{modules: [^bgi.0]}", "no chain \"bgi\"", "did you mean \"big\"?"},
        {PANEL "{modules: [big.0, ^big.2]}", "no module \"big.2\"", "use big.0 to big.1"},
        {PANEL "{modules: ^big.4294967296}", "no module", "use big.0 to big.1"},
        {PANEL "{modules: ^big.}", "no module", "use big.0 to big.1"},
        {PANEL "{modules: ^'big.0, big.1'}", "is not one module", "[a.0, a.1]"},
        {PANEL "{modules: [^{rotate: 90}]}", "has no module", "{module: sign.0"},
        {PANEL "{modules: [big, ^big.1]}", "big.1 is in this panel twice", "remove one"},
        {PANEL "{modules: [big, ^num.0]}", "digits and matrices", "a panel of its own"},
        {PANEL "{modules: [num, ^big]}", "digits and matrices", "a panel of its own"},
        {PANEL "{modules: [[num.0], [^num.1]]}", "single row", "a panel of each row"},
        {PANEL "{modules: {module: num, rotate: ^90}}", "on their side", "0 or 180"},
        {PANEL "{modules: num, rotate: ^270}", "on their side", "0 or 180"},
        {PANEL "{modules: big, rotate: ^45}", "\"45\" is not known", "0, 90, 180, 270"},
        {PANEL "{modules: big, region: ^{x: 1, width: 48}}", "48x16 pixels", "width within 48"},
        {PANEL "{modules: big, region: ^{y: 16}}", "bottom edge", "y + height within 16"},
        {PANEL "{modules: big, rotate: 90, region: ^{width: 17}}", "16x48", "within 16"},
        {PANEL "{modules: num, region: ^{width: 9}}", "8 digits", "x + width within 8"},
        {PANEL "{modules: num, region: {^height: 1}}", "only x and width", "remove it"},
        {PANEL "{modules: big, region: {x: ^-1}}", "x: \"-1\" does not fit", "from 0 to"},
        {PANEL "{modules: big, region: {width: ^0}}", "does not fit", "from 1 to"},
        {PANEL "{modules: [big.0, low.0], region: ^{x: 24, y: 8}}", "in a gap", "move it"},
    };
    assert_all_refused(mistakes);
}

/* Its topics lie below ledmatrix/NODE/status, and none is that topic itself. */
static void panel_may_be_named_status(UNUSED void **state)
{
    AUTO(config_free) struct config *config = load(CHAINS "panels: {status: {modules: low.0}}");
    assert_panels(config, "status 16x8: low.0@0,0\n");
}

static void there_may_be_256_panels_and_no_more(UNUSED void **state)
{
    AUTO(buffer_clear) struct buffer yaml = {0};
    buffer_printf(&yaml, CHAINS "panels:\n");
    for (int i = 0; i < 256; i++)
        buffer_printf(&yaml, "  p%d: {modules: big}\n", i);
    AUTO(config_free) struct config *config = load(yaml.bytes);
    assert_int_equal(config->topology.panel_count, 256);
    buffer_printf(&yaml, "  ^last: {modules: big}\n");
    assert_refused((struct mistake){yaml.bytes, "more than 256 panels", "remove some"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_chain_is_a_panel_if_none_is_named),
        cmocka_unit_test(modules_lie_left_to_right_in_rows_as_high_as_the_tallest),
        cmocka_unit_test(whole_panel_turns),
        cmocka_unit_test(turned_panel_equals_the_turned_picture_on_the_plain_one),
        cmocka_unit_test(region_cuts_the_picture_as_seen_and_drops_what_is_outside),
        cmocka_unit_test(mistakes_give_place_and_fix),
        cmocka_unit_test(panel_may_be_named_status),
        cmocka_unit_test(there_may_be_256_panels_and_no_more),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
