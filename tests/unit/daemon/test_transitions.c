/* Transitions between pages and notifications. */
#include "daemon/render/transition.h"
#include "tests/unit/daemon/stand.h"

#define MATRIX(keys)                                       \
    "chains: {c: {chip: tm1681, gpio: sim, modules: 1}}\n" \
    "panels: {p: {modules: c, region: {width: 4, height: 2}, " keys "}}"
#define STAND(yaml) AUTO(stand_free) struct stand *stand = stand_new(yaml)
#define OLD "{\"bitmap\": [\"####\", \"#...\"]}"
#define NEW_WITH(keys) "{\"bitmap\": [\".#..\", \"..##\"], " keys "}"
#define NEW_PICTURE ".#..\n..##\n"

static void slide_pushes_the_old_picture_out_to_the_left(UNUSED void **state)
{
    static const char *const pictures[] = {"###.\n....\n", "##.#\n....\n", "#.#.\n...#\n"};
    STAND(MATRIX("transition: slide"));
    stand_send(stand, "p", "pages/a", OLD);
    assert_shows(stand, "p", "####\n#...\n");
    stand_send(stand, "p", "cycle", "off");
    stand_send(stand, "p", "pages/b", NEW_WITH("\"focus\": true"));
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        assert_shows(stand, "p", pictures[i]);
        stand_run(stand, 0.134);
    }
    assert_shows(stand, "p", NEW_PICTURE);
    stand_run(stand, 3600);
    assert_int_equal(stand->wake_ups, 3);
}

static void content_chooses_how_it_comes_on(UNUSED void **state)
{
    STAND(MATRIX("transition: slide"));
    stand_send(stand, "p", "show", OLD);
    stand_send(stand, "p", "notify", NEW_WITH("\"transition\": \"roll\""));
    assert_shows(stand, "p", "#...\n.#..\n");
    stand_run(stand, 5);
    assert_shows(stand, "p", "#..#\n.###\n");
    stand_run(stand, 1);
    stand_send(stand, "p", "notify", NEW_WITH("\"transition\": \"none\""));
    assert_shows(stand, "p", NEW_PICTURE);
}

static void there_is_none_by_default_nor_for_an_update_or_after_darkness(UNUSED void **state)
{
    STAND(MATRIX("speed: 20"));
    stand_send(stand, "p", "pages/a", OLD);
    stand_send(stand, "p", "pages/b", NEW_WITH("\"focus\": true"));
    assert_shows(stand, "p", NEW_PICTURE);
    stand_reload(stand, MATRIX("transition: roll"));
    stand_send(stand, "p", "pages/b", OLD);
    assert_shows(stand, "p", "####\n#...\n");
    stand_send(stand, "p", "power", "off");
    stand_send(stand, "p", "notify", NEW_WITH("\"wake\": true"));
    assert_shows(stand, "p", NEW_PICTURE);
}

static void dissolve_changes_each_led_once_and_evenly(UNUSED void **state)
{
    enum { SIDE = 32, LEDS = SIDE * SIDE };
    AUTO(bitmap_free) struct bitmap *dark = bitmap_new(SIDE, SIDE);
    AUTO(bitmap_free) struct bitmap *before = bitmap_new(SIDE, SIDE);
    int steps = 0;
    for (int64_t at_us = 0; at_us < TRANSITION_US;) {
        AUTO(bitmap_free) struct bitmap *mix = bitmap_new(SIDE, SIDE);
        bitmap_fill(mix, (struct rect){0, 0, SIDE, SIDE}, 1);
        at_us += transition_mix(TRANSITION_DISSOLVE, at_us, &(struct surface){0}, dark, mix);
        int lit = 0;
        for (int i = 0; i < LEDS; i++) {
            assert_true(mix->cells[i] >= before->cells[i]);
            lit += before->cells[i] = mix->cells[i];
        }
        steps++;
        assert_in_range(lit, LEDS * steps / 12 - LEDS / 20, LEDS * steps / 12 + LEDS / 20);
    }
    assert_int_equal(steps, 11);
}

static uint16_t rolled(uint16_t leds, uint16_t leaving, uint16_t next, int64_t elapsed_us)
{
    AUTO(bitmap_free) struct bitmap *old = bitmap_new(1, 1);
    AUTO(bitmap_free) struct bitmap *mix = bitmap_new(1, 1);
    old->cells[0] = leaving;
    mix->cells[0] = next;
    transition_mix(TRANSITION_ROLL, elapsed_us, &(struct surface){true, 1, 1, &leds}, old, mix);
    return mix->cells[0];
}

static void digits_roll_by_half_their_height(UNUSED void **state)
{
    /* An 8 leaves and a 7 comes. */
    assert_int_equal(rolled(CELL_SEGMENTS, 0x7F, 0x07, 0), 0x63 | 0x08);
    assert_int_equal(rolled(CELL_SEGMENTS, 0x7F, 0x07, TRANSITION_US / 2), 0x01 | 0x44);

    /* On fourteen segments, an I leaves: its foot becomes the whole middle bar. */
    uint16_t letter = 0x09 | 1 << LED_I | 1 << LED_L;
    assert_int_equal(rolled(CELL_SEGMENTS | CELL_MORE_SEGMENTS, letter, 0, 0),
                     0x40 | 1 << LED_G2 | 1 << LED_I);
}

#define NODE(width, x)                                                         \
    "chains: {c: {chip: tm1681, gpio: sim, modules: 2}}\n"                     \
    "panels: {p: {modules: c, region: {width: " width "}, transition: slide, " \
    "canvas: {group: wall, width: 64, x: " x "}}}"

static struct stand *node_new(const char *yaml)
{
    struct stand *stand = stand_new(yaml);
    stand->group = "wall";
    stand_send(stand, "p", "pages/a", "{\"text\": \"First page\", \"duration\": 2}");
    stand_send(stand, "p", "pages/b", "{\"text\": \"And second\", \"duration\": 2}");
    stand_run(stand, 1.9);
    return stand;
}

static void a_canvas_slides_as_one_picture_even_if_a_node_wakes_late(UNUSED void **state)
{
    AUTO(stand_free) struct stand *whole = node_new(NODE("64", "0"));
    AUTO(stand_free) struct stand *right = node_new(NODE("32", "32"));
    stand_run(whole, 0.25);
    right->now_us = whole->now_us;
    display_advance(right->display, right->now_us);
    for (int i = 0; i < 10; i++) {
        AUTO_FREE char *all = stand_art(whole, "p"), *part = stand_art(right, "p");
        for (int row = 0; row < 8; row++)
            assert_memory_equal(all + row * 65 + 32, part + row * 33, 32);
        stand_run(whole, 0.03);
        stand_run(right, 0.03);
    }
    assert_true(whole->wake_ups > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slide_pushes_the_old_picture_out_to_the_left),
        cmocka_unit_test(content_chooses_how_it_comes_on),
        cmocka_unit_test(there_is_none_by_default_nor_for_an_update_or_after_darkness),
        cmocka_unit_test(dissolve_changes_each_led_once_and_evenly),
        cmocka_unit_test(digits_roll_by_half_their_height),
        cmocka_unit_test(a_canvas_slides_as_one_picture_even_if_a_node_wakes_late),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
