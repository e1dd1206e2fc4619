#include "tests/unit/daemon/stand.h"

/* On these boards, RAM byte x holds column x, with the top pixel in bit 0. */
static const char overlapping[] =
    "chains:\n"
    "  a: {chip: tm1681, gpio: sim, modules: 2, cascade: true}\n"
    "  b: {chip: tm1681, gpio: sim, modules: 2}\n"
    "  c: {chip: tm1640, board: generic-16x8, gpio: sim, modules: 1}\n"
    "  d: {chip: ht1632c, gpio: sim, modules: 1}\n"
    "panels:\n"
    "  under: {modules: a.0, region: {width: 4, height: 1}}\n"
    "  over:  {modules: a.0, region: {x: 2, width: 4, height: 1}}\n"
    "  whole: {modules: a}\n"
    "  loose: {modules: b}\n"
    "  grid:  {modules: c, region: {width: 2, height: 1}}\n"
    "  old:   {modules: d}\n";
enum { A, B, C, D };

#define STAND AUTO(stand_free) struct stand *stand = stand_new(overlapping)

static void a_later_panel_covers_an_earlier_one_only_while_visible(UNUSED void **state)
{
    STAND;
    stand_send(stand, "under", "bitmap", "####");
    stand_send(stand, "over", "bitmap", ".#.#");
    assert_shows(stand, "under", "##.#\n");

    static const char *const hiding[][3] = {{"power", "off", "on"}, {"brightness", "0", "1"}};
    for (size_t i = 0; i < COUNT_OF(hiding); i++) {
        stand_send(stand, "over", hiding[i][0], hiding[i][1]);
        assert_shows(stand, "over", "##..\n");
        stand_send(stand, "over", hiding[i][0], hiding[i][2]);
        assert_shows(stand, "over", ".#.#\n");
    }
    stand_send(stand, "over", "bitmap", "....");
    assert_shows(stand, "under", "##..\n");
    stand_send(stand, "over", "clear", "");
    assert_shows(stand, "under", "####\n");
}

static void the_brightest_visible_panel_sets_a_shared_chip(UNUSED void **state)
{
    STAND;
    assert_int_equal(stand->chains[A].frames[0].brightness, 0);
    stand_send(stand, "under", "brightness", "20");
    stand_send(stand, "over", "brightness", "60");
    stand_send(stand, "under", "bitmap", "####");
    assert_int_equal(stand->chains[A].frames[0].brightness, 20);
    stand_send(stand, "over", "bitmap", "....");
    assert_int_equal(stand->chains[A].frames[0].brightness, 60);
    assert_int_equal(stand->chains[A].frames[1].brightness, 0);
}

static void a_cascade_blinks_by_itself_and_never_wakes_the_loop(UNUSED void **state)
{
    STAND;
    stand_send(stand, "whole", "text", "Hi");
    stand_send(stand, "whole", "blink", "1");
    stand_run(stand, 10);
    assert_int_equal(stand->chains[A].frames[0].blink, BLINK_1_HZ);
    assert_int_equal(stand->chains[A].frames[1].blink, BLINK_1_HZ);
    assert_int_equal(stand->wake_ups, 0);
}

static void the_compositor_blinks_where_chips_cannot(UNUSED void **state)
{
    static const struct {
        const char *panel;
        int chain;
    } cases[] = {{"loose", B}, {"grid", C}, {"old", D}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        STAND;
        stand_send(stand, cases[i].panel, "show", "{\"invert\": true}");
        stand_send(stand, cases[i].panel, "blink", "1");
        const struct module_frame *frame = stand->chains[cases[i].chain].frames;
        for (int half = 0; half < 4; half++, stand_run(stand, 0.5)) {
            assert_int_equal(frame->blink, BLINK_OFF);
            assert_int_equal(frame->ram[0] & 1, half % 2 == 0);
        }
    }
}

static void a_neighbour_on_the_chip_stays_steady(UNUSED void **state)
{
    STAND;
    const struct module_frame *frame = stand->chains[A].frames;
    stand_send(stand, "over", "bitmap", "####");
    stand_send(stand, "over", "blink", "2");
    assert_int_equal(frame->blink, BLINK_2_HZ);

    stand_send(stand, "under", "bitmap", "####");
    stand_run(stand, 0.25);
    assert_int_equal(frame->blink, BLINK_OFF);
    assert_memory_equal(frame->ram, "\1\1\0\0\0\0", 6);
    assert_shows(stand, "over", "####\n");
}

static void an_update_reaches_only_its_own_chain_and_only_if_it_differs(UNUSED void **state)
{
    STAND;
    stand_send(stand, "grid", "bitmap", "#.");
    stand_send(stand, "grid", "bitmap", "#.");
    assert_int_equal(stand->chains[C].submissions, 2);
    assert_int_equal(stand->chains[A].submissions, 1);
}

static void a_panel_on_top_stays_steady(UNUSED void **state)
{
    STAND;
    stand_send(stand, "under", "bitmap", "####");
    stand_send(stand, "under", "blink", "1");
    assert_int_equal(stand->chains[A].frames[0].blink, BLINK_1_HZ);

    AUTO(stand_free)
    struct stand *covered = stand_new(
        "chains: {a: {chip: tm1681, gpio: sim, modules: 1}}\n"
        "panels: {under: {modules: a}, over: {modules: a, region: {width: 1, height: 1}}}");
    stand_send(covered, "under", "show", "{\"invert\": true}");
    stand_send(covered, "under", "blink", "1");
    stand_send(covered, "over", "bitmap", "#");
    for (int half = 0; half < 4; half++, stand_run(covered, 0.5)) {
        assert_int_equal(covered->chains[A].frames->blink, BLINK_OFF);
        assert_int_equal(covered->chains[A].frames->ram[0], half % 2 ? 0x01 : 0xFF);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_later_panel_covers_an_earlier_one_only_while_visible),
        cmocka_unit_test(the_brightest_visible_panel_sets_a_shared_chip),
        cmocka_unit_test(a_cascade_blinks_by_itself_and_never_wakes_the_loop),
        cmocka_unit_test(the_compositor_blinks_where_chips_cannot),
        cmocka_unit_test(a_neighbour_on_the_chip_stays_steady),
        cmocka_unit_test(an_update_reaches_only_its_own_chain_and_only_if_it_differs),
        cmocka_unit_test(a_panel_on_top_stays_steady),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
