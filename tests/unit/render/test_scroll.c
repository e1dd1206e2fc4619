#include "daemon/render/text/scroll.h"
#include "tests/unit/render/support.h"

enum { ROOM = 4, GAP = 2, REST = 2 };

static struct scroll_track plan(enum scroll mode, int length)
{
    return scroll_plan(mode, length, ROOM, GAP, REST);
}

static int offset_at(const struct scroll_track *track, struct moment moment)
{
    int64_t wait_us;
    return scroll_offset(track, &moment, &wait_us);
}

static int64_t wait_at_us(struct scroll_track track, struct moment moment)
{
    int64_t wait_us;
    scroll_offset(&track, &moment, &wait_us);
    return wait_us;
}

/* `offsets` has a numeral for each step. */
static void assert_path(struct scroll_track track, const char *offsets)
{
    AUTO_FREE char *found = xstrdup(offsets);
    for (int step = 0; found[step]; step++)
        found[step] = '0' + offset_at(&track, after_steps(step));
    assert_string_equal(found, offsets);
}

static void each_mode_takes_its_path(void **state UNUSED)
{
    assert_path(plan(SCROLL_AUTO, 7), "00012345678000123456780");
    assert_path(plan(SCROLL_LOOP, 7), "00012345678000123456780");
    assert_path(plan(SCROLL_BOUNCE, 7), "00012333210001233321000");
    assert_path(plan(SCROLL_ONCE, 7), "00012333333333333333333");
    assert_path(plan(SCROLL_OFF, 7), "00000000000000000000000");
}

static void only_a_loop_moves_a_text_that_fits(void **state UNUSED)
{
    assert_path(plan(SCROLL_LOOP, ROOM), "0123450123450");
    assert_path(plan(SCROLL_LOOP, 1), "012301230");
    assert_true(wait_at_us(plan(SCROLL_AUTO, ROOM), after_steps(0)) == NEVER);
    assert_true(wait_at_us(plan(SCROLL_BOUNCE, ROOM), after_steps(0)) == NEVER);
    assert_true(wait_at_us(plan(SCROLL_ONCE, ROOM), after_steps(0)) == NEVER);
    assert_true(wait_at_us(plan(SCROLL_LOOP, 0), after_steps(0)) == NEVER);
}

static void a_text_that_has_stopped_never_wakes(void **state UNUSED)
{
    assert_true(wait_at_us(plan(SCROLL_ONCE, 7), after_steps(4)) == US_PER_S);
    assert_true(wait_at_us(plan(SCROLL_ONCE, 7), after_steps(5)) == NEVER);
    assert_true(wait_at_us(plan(SCROLL_AUTO, 7), (struct moment){US_PER_S, 0}) == NEVER);
    assert_true(wait_at_us(plan(SCROLL_AUTO, 7), (struct moment){US_PER_S, 1e-300}) == NEVER);
}

static void the_wait_ends_on_the_very_microsecond_of_the_next_move(void **state UNUSED)
{
    static const double speeds[] = {0.1, 1, 3, 7.3, 30, 100.0 / 3, 1000};
    static const int64_t starts_us[] = {0, US_PER_S * 86400 * 365};
    const struct scroll_track tracks[] = {plan(SCROLL_LOOP, 7), plan(SCROLL_BOUNCE, 5)};
    for (size_t i = 0; i < COUNT_OF(speeds) * 4; i++) {
        const struct scroll_track *track = &tracks[i % 2];
        struct moment moment = {starts_us[i / 2 % 2], speeds[i / 4]};
        for (int move = 0; move < 500; move++) {
            int offset = offset_at(track, moment);
            moment.elapsed_us += wait_at_us(*track, moment) - 1;
            assert_int_equal(offset_at(track, moment), offset);
            moment.elapsed_us++;
            assert_int_not_equal(offset_at(track, moment), offset);
        }
    }
}

static void the_position_depends_only_on_time_multiplied_by_speed(void **state UNUSED)
{
    struct scroll_track track = plan(SCROLL_BOUNCE, 9);
    for (int step = 0; step < 40; step++)
        assert_int_equal(offset_at(&track, (struct moment){step * US_PER_S / 40, 40}),
                         offset_at(&track, after_steps(step)));
}

static int carried_offset(enum scroll mode, int old_length, int new_length, int steps)
{
    struct scroll_track previous = plan(mode, old_length), next = plan(mode, new_length);
    struct moment moment = after_steps(steps);
    moment.elapsed_us = scroll_matching_us(&next, &previous, &moment);
    return offset_at(&next, moment);
}

static void a_text_whose_length_changes_keeps_its_place(void **state UNUSED)
{
    assert_int_equal(carried_offset(SCROLL_LOOP, 7, 8, 11 * 1000 + REST + 5), 5);
    assert_int_equal(carried_offset(SCROLL_LOOP, 9, 5, REST + 9), 0);
    assert_int_equal(carried_offset(SCROLL_BOUNCE, 7, 9, 10 * 1000 + 4), 2);
    assert_int_equal(carried_offset(SCROLL_BOUNCE, 7, 9, 10 * 1000 + 9), 1);
    assert_int_equal(carried_offset(SCROLL_ONCE, 7, 9, 1000), 5);
}

static void a_text_that_has_just_outgrown_its_room_starts_at_its_start(void **state UNUSED)
{
    assert_int_equal(carried_offset(SCROLL_AUTO, ROOM, ROOM + 1, 6), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mode_takes_its_path),
        cmocka_unit_test(only_a_loop_moves_a_text_that_fits),
        cmocka_unit_test(a_text_that_has_stopped_never_wakes),
        cmocka_unit_test(the_wait_ends_on_the_very_microsecond_of_the_next_move),
        cmocka_unit_test(the_position_depends_only_on_time_multiplied_by_speed),
        cmocka_unit_test(a_text_whose_length_changes_keeps_its_place),
        cmocka_unit_test(a_text_that_has_just_outgrown_its_room_starts_at_its_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
