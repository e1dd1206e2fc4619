#include "tests/unit/daemon/stand.h"

#define CHAIN(modules) "chains: {c: {chip: tm1681, gpio: sim, modules: " #modules "}}\n"
#define PANEL(x) "panels: {p: {modules: c, canvas: {group: wall, width: 64, x: " #x "}}}\n"

/* Two nodes side by side, and one that has the whole canvas to itself. */
struct wall {
    struct stand *left, *right, *whole;
};

static struct wall wall_new(void)
{
    struct wall wall = {stand_new(CHAIN(1) PANEL(0)), stand_new(CHAIN(1) PANEL(32)),
                        stand_new(CHAIN(2) PANEL(0))};
    wall.left->group = wall.right->group = wall.whole->group = "wall";
    return wall;
}

static void wall_clear(struct wall *wall)
{
    stand_free(wall->left);
    stand_free(wall->right);
    stand_free(wall->whole);
}
#define wall_clear_auto wall_clear

static void wall_run(const struct wall *wall, double seconds)
{
    stand_run(wall->left, seconds);
    stand_run(wall->right, seconds);
    stand_run(wall->whole, seconds);
}

/* Returns how often the picture changed in half a minute. */
static int assert_in_step(const struct wall *wall)
{
    int changes = 0;
    AUTO_FREE char *before = stand_art(wall->whole, "p");
    for (int i = 0; i < 300; i++, wall_run(wall, 0.1)) {
        AUTO_FREE char *left = stand_art(wall->left, "p"), *right = stand_art(wall->right, "p");
        AUTO(buffer_clear) struct buffer joined = {0};
        for (int y = 0; y < 8; y++)
            buffer_printf(&joined, "%.32s%.32s\n", left + 33 * y, right + 33 * y);
        assert_shows(wall->whole, "p", joined.bytes);
        changes += strcmp(before, joined.bytes) != 0;
        free(before);
        before = buffer_take(&joined);
    }
    return changes;
}

static void a_text_is_in_step_however_late_a_node_gets_it(UNUSED void **state)
{
    static const char text[] = "One text across several boards";
    AUTO(wall_clear) struct wall wall = wall_new();
    stand_send(wall.left, "p", "text", text);
    stand_send(wall.whole, "p", "text", text);
    wall_run(&wall, 3.337);
    stand_send(wall.right, "p", "text", text);
    assert_true(assert_in_step(&wall) > 200);
}

static void pages_are_in_step_in_whatever_order_they_came(UNUSED void **state)
{
    static const char *const pages[][2] = {
        {"pages/a", "A page that has to scroll"},
        {"pages/b", "{\"text\": \"Short\", \"duration\": 2}"},
        {"text", "Own content"},
    };
    AUTO(wall_clear) struct wall wall = wall_new();
    for (size_t i = 0; i < 3; i++, wall_run(&wall, 1.234)) {
        stand_send(wall.left, "p", pages[i][0], pages[i][1]);
        stand_send(wall.right, "p", pages[2 - i][0], pages[2 - i][1]);
        stand_send(wall.whole, "p", pages[(i + 1) % 3][0], pages[(i + 1) % 3][1]);
    }
    assert_true(assert_in_step(&wall) > 50);
}

static void the_canvas_follows_a_step_of_the_clock(UNUSED void **state)
{
    AUTO(wall_clear) struct wall wall = wall_new();
    display_set_wall_clock(wall.left->display, 12345678, wall.left->now_us);
    struct stand *stands[] = {wall.left, wall.right, wall.whole};
    for (size_t i = 0; i < COUNT_OF(stands); i++)
        stand_send(stands[i], "p", "text", "One text across several boards");
    display_set_wall_clock(wall.left->display, STAND_WALL_US, wall.left->now_us);
    assert_true(assert_in_step(&wall) > 200);
}

static void content_for_the_panel_itself_keeps_to_the_panel(UNUSED void **state)
{
    AUTO(stand_free) struct stand *viewport = stand_new(CHAIN(1) PANEL(32));
    AUTO(stand_free) struct stand *plain = stand_new(CHAIN(1));
    stand_send(viewport, "p", "text", "Hi");
    stand_send(plain, "c", "text", "Hi");
    AUTO_FREE char *art = stand_art(plain, "c");
    assert_shows(viewport, "p", art);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_text_is_in_step_however_late_a_node_gets_it),
        cmocka_unit_test(pages_are_in_step_in_whatever_order_they_came),
        cmocka_unit_test(the_canvas_follows_a_step_of_the_clock),
        cmocka_unit_test(content_for_the_panel_itself_keeps_to_the_panel),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
