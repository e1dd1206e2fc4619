/* Pictures that are wider than their panel, on the sampler's 8x5 one. */
#include "tests/unit/render/sampler.h"

#define WIDE(keys) "{'bitmap': '##....#..###', " keys "}"
#define ROW(cells) "........\n........\n" cells "\n........\n........\n"

static void run_to_next_step(struct stand *stand)
{
    assert_true(stand->wake_us != NEVER);
    stand_run(stand, (double)(stand->wake_us - stand->now_us) / US_PER_S);
}

static void align_chooses_the_part_that_is_kept(UNUSED void **state)
{
    SAMPLER;
    assert_show_gives(stand, "tiny", WIDE("'fit': 'none'"), ROW("....#..#"));
    assert_show_gives(stand, "tiny", WIDE("'fit': 'none', 'align': 'left'"), ROW("##....#."));
    assert_show_gives(stand, "tiny", WIDE("'fit': 'none', 'align': 'right'"), ROW("..#..###"));
    assert_true(stand->wake_us == NEVER);
}

static void a_wide_picture_scrolls_like_a_text_when_asked(UNUSED void **state)
{
    static const char *const rows[] = {ROW("#....#.."), ROW("....#..#"), ROW("...#..##"),
                                       ROW("..#..###")};
    SAMPLER;
    assert_show_gives(stand, "tiny", WIDE("'scroll': 'once'"), ROW("##....#."));
    assert_state(stand, "tiny", "ignored", "[]");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        run_to_next_step(stand);
        assert_shows(stand, "tiny", rows[i]);
    }
    assert_true(stand->wake_us == NEVER);
}

static void a_scrolling_picture_goes_on_when_it_is_sent_again(UNUSED void **state)
{
    SAMPLER;
    show(stand, "tiny", WIDE("'fit': 'none', 'scroll': 'loop'"));
    run_to_next_step(stand);
    assert_show_gives(stand, "tiny", WIDE("'fit': 'none', 'scroll': 'loop'"), ROW("#....#.."));
}

static void a_scrolling_picture_is_saved_whole(UNUSED void **state)
{
    static const char yaml[] = "boards: {b: {chip: tm1640, width: 8, height: 5}}\n"
                               "chains: {p: {chip: tm1640, board: b, gpio: sim, modules: 1}}";
    AUTO(stand_free) struct stand *stand = stand_new(yaml);
    show(stand, "p", WIDE("'scroll': 'once'"));
    stand_restart(stand, yaml);
    stand_run(stand, 5);
    assert_shows(stand, "p", ROW("..#..###"));
}

/* Two frames of one pixel, lit and then dark, for a second each. */
#define BLINKING_GIF                                                                               \
    "{'bitmap': 'R0lGODlhAQABAIAAAAAAAP///yH5BABkAAAALAAAAAABAAEAAAICTAEAIfkEAGQAAAAsAAAAAAEAAQAA" \
    "AgJEAQA7'}"

static void an_animation_plays_on_when_it_is_sent_again(UNUSED void **state)
{
    SAMPLER;
    assert_show_gives(stand, "tiny", BLINKING_GIF, ROW("...#...."));
    for (int i = 0; i < 3; i++) {
        stand_run(stand, 0.4);
        show(stand, "tiny", BLINKING_GIF);
    }
    assert_shows(stand, "tiny", ROW("........"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(align_chooses_the_part_that_is_kept),
        cmocka_unit_test(a_wide_picture_scrolls_like_a_text_when_asked),
        cmocka_unit_test(a_scrolling_picture_goes_on_when_it_is_sent_again),
        cmocka_unit_test(a_scrolling_picture_is_saved_whole),
        cmocka_unit_test(an_animation_plays_on_when_it_is_sent_again),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
