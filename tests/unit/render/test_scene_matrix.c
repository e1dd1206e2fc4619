/* Expected frames are built with glyph_run_draw, so these hold whatever the letters look like. */
#include "tests/unit/render/support.h"

#define LONG_TEXT "The quick brown fox"

enum { WIDTH = 32, HEIGHT = 8, REST_PX = 20 };

static const struct surface strip = {.width = WIDTH, .height = HEIGHT};
static struct fonts *fonts;

struct placed {
    const char *text;
    int x, y;
};

static struct font *font_for(int rows)
{
    return fonts_for_height(fonts, rows);
}

static int width_of(struct font *font, const char *text)
{
    AUTO(glyph_run_free) struct glyph_run *run = glyph_run_new(font, text, strlen(text), NULL);
    return glyph_run_width_px(run);
}

static struct placed centred(struct font *font, const char *text, int y)
{
    return (struct placed){text, (WIDTH - width_of(font, text)) / 2, y};
}

/* The list ends with a NULL text. */
static struct bitmap *frame_of(const struct surface *surface, struct font *font,
                               const struct placed *list)
{
    struct bitmap *frame = bitmap_new(surface->width, surface->height);
    for (; list->text; list++) {
        AUTO(glyph_run_free)
        struct glyph_run *run = glyph_run_new(font, list->text, strlen(list->text), NULL);
        glyph_run_draw(run, frame, list->x, list->y);
    }
    return frame;
}

#define FRAME(surface, font, ...) frame_of(surface, font, (struct placed[]){__VA_ARGS__, {0}})

static struct content saying(const char *text, enum align align, enum scroll scroll)
{
    return (struct content){.text = (char *)text, .align = align, .scroll = scroll};
}

/* Frees `expected`, and returns the time until the next change. */
static int64_t assert_draws(struct content content, const struct surface *surface, int steps,
                            struct bitmap *expected)
{
    struct surface with_fonts = *surface;
    with_fonts.assets.fonts = fonts;
    AUTO(scene_free) struct scene *scene = scene_new(&content, &with_fonts);
    AUTO(bitmap_free) struct bitmap *out = bitmap_new(surface->width, surface->height);
    for (int i = 0; i < out->width * out->height; i++)
        out->cells[i] = 1;
    struct moment moment = after_steps(steps);
    int64_t wait_us = scene_draw(scene, &moment, out);
    assert_same(out, expected);
    bitmap_free(expected);
    return wait_us;
}

static struct bitmap *strip_with(const char *text, int x)
{
    return FRAME(&strip, font_for(HEIGHT),
                 {text, x, (HEIGHT - font_height_px(font_for(HEIGHT))) / 2});
}

static int strip_width_of(const char *text)
{
    return width_of(font_for(HEIGHT), text);
}

static void no_content_is_dark_and_still(void **state UNUSED)
{
    assert_true(assert_draws(saying(NULL, 0, 0), &strip, 0, bitmap_new(WIDTH, HEIGHT)) == NEVER);
    assert_true(assert_draws(saying("\n", 0, SCROLL_LOOP), &strip, 0, bitmap_new(WIDTH, HEIGHT)) ==
                NEVER);
}

static void a_text_that_fits_stands_as_aligned(void **state UNUSED)
{
    int spare = WIDTH - strip_width_of("Hi");
    const int xs[] = {[ALIGN_AUTO] = spare / 2, [ALIGN_CENTER] = spare / 2, [ALIGN_END] = spare};
    for (enum align align = ALIGN_AUTO; align <= ALIGN_END; align++)
        assert_true(assert_draws(saying("Hi", align, 0), &strip, 99, strip_with("Hi", xs[align])) ==
                    NEVER);
}

static void the_font_suits_the_height_unless_one_is_named(void **state UNUSED)
{
    const struct surface tall = {.width = WIDTH, .height = 24};
    struct content content = saying("Hi", ALIGN_START, 0);
    struct font *font = font_for(tall.height);
    for (size_t i = 0; font; i++) {
        int y = (tall.height - font_height_px(font)) / 2;
        assert_draws(content, &tall, 0, FRAME(&tall, font, {"Hi", 0, y}));
        content.font = (char *)fonts_name(fonts, i);
        font = content.font ? fonts_find(fonts, content.font) : NULL;
    }
}

static void a_long_text_starts_readable_rests_and_loops_with_a_gap(void **state UNUSED)
{
    struct content content = saying(LONG_TEXT, ALIGN_END, SCROLL_AUTO);
    int round_px = strip_width_of(LONG_TEXT) + 2 * font_height_px(font_for(HEIGHT));
    assert_true(assert_draws(content, &strip, 0, strip_with(LONG_TEXT, 0)) ==
                (REST_PX + 1) * US_PER_S);
    for (int moved = 0; moved <= round_px; moved++) {
        struct bitmap *expected = strip_with(LONG_TEXT, -moved);
        AUTO(bitmap_free) struct bitmap *follower = strip_with(LONG_TEXT, round_px - moved);
        bitmap_blit(expected, follower, 0, 0);
        assert_draws(content, &strip, REST_PX + moved, expected);
    }
}

static void once_ends_with_the_last_letter_at_the_edge(void **state UNUSED)
{
    struct bitmap *end = strip_with(LONG_TEXT, WIDTH - strip_width_of(LONG_TEXT));
    assert_true(assert_draws(saying(LONG_TEXT, 0, SCROLL_ONCE), &strip, 999, end) == NEVER);
}

static void off_clips_the_end_unless_aligned_to_it(void **state UNUSED)
{
    struct bitmap *end = strip_with(LONG_TEXT, WIDTH - strip_width_of(LONG_TEXT));
    assert_draws(saying(LONG_TEXT, ALIGN_END, SCROLL_OFF), &strip, 50, end);
    assert_draws(saying(LONG_TEXT, 0, SCROLL_OFF), &strip, 50, strip_with(LONG_TEXT, 0));
}

static void a_short_loop_comes_in_at_the_right_as_it_leaves_at_the_left(void **state UNUSED)
{
    struct bitmap *expected = strip_with("Hi", -2);
    AUTO(bitmap_free) struct bitmap *follower = strip_with("Hi", WIDTH - 2);
    bitmap_blit(expected, follower, 0, 0);
    assert_draws(saying("Hi", ALIGN_START, SCROLL_LOOP), &strip, 2, expected);
}

static void lines_stack_where_there_are_rows_for_them(void **state UNUSED)
{
    struct font *font = font_for(HEIGHT);
    int line_px = font_height_px(font);
    const struct surface tall = {.width = WIDTH, .height = 2 * line_px};
    static const char *const texts[] = {"Up\ndown", "Up\r\ndown\r\n", "Up\rdown\n\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_draws(saying(texts[i], 0, 0), &tall, 0,
                     FRAME(&tall, font, centred(font, "Up", 0), centred(font, "down", line_px)));
    assert_draws(saying("Up\n" LONG_TEXT, 0, 0), &tall, REST_PX + 5,
                 FRAME(&tall, font, centred(font, "Up", 0), {LONG_TEXT, -5, line_px}));
}

static void lines_are_joined_where_there_are_not(void **state UNUSED)
{
    assert_draws(saying("a\r\n\r\nb\nc\n", ALIGN_START, 0), &strip, 0, strip_with("a b c", 0));
}

static void a_picture_is_centred_unless_aligned(void **state UNUSED)
{
    const struct surface small = {.width = 6, .height = 3};
    AUTO(picture_free) struct picture *picture = picture_new_still(bitmap_from_art("##\n"));
    struct content content = {.picture = picture};
    assert_true(assert_draws(content, &small, 0, bitmap_from_art("......\n..##..\n......\n")) ==
                NEVER);
    content.align = ALIGN_END;
    assert_draws(content, &small, 0, bitmap_from_art("......\n....##\n......\n"));
    content.invert = true;
    assert_draws(content, &small, 0, bitmap_from_art("######\n####..\n######\n"));
}

static void an_animation_wakes_for_each_frame(void **state UNUSED)
{
    const struct surface pair = {.width = 2, .height = 1};
    AUTO(bitmap_free)
    struct bitmap *left = bitmap_from_art("#.\n"), *right = bitmap_from_art(".#\n");
    struct picture_frame frames[] = {{left, 2 * US_PER_S}, {right, 3 * US_PER_S}};
    struct content content = {.picture = &(struct picture){2, 1, COUNT_OF(frames), frames}};
    assert_true(assert_draws(content, &pair, 2, bitmap_from_art(".#\n")) == 3 * US_PER_S);
    assert_true(assert_draws(content, &pair, 6, bitmap_from_art("#.\n")) == US_PER_S);
}

static struct picture *lit_block(int width)
{
    struct bitmap *block = bitmap_new(width, HEIGHT);
    for (int i = 0; i < width * HEIGHT; i++)
        block->cells[i] = 1;
    return picture_new_still(block);
}

static void a_text_scrolls_beside_a_picture_and_not_into_it(void **state UNUSED)
{
    AUTO(picture_free) struct picture *icon = lit_block(8);
    struct bitmap *expected = strip_with(LONG_TEXT, 9 - 12);
    bitmap_blit(expected, icon->frames->bitmap, 0, 0);
    for (int y = 0; y < HEIGHT; y++)
        bitmap_set(expected, 8, y, 0);
    struct content content = saying(LONG_TEXT, 0, 0);
    content.picture = icon;
    assert_draws(content, &strip, REST_PX + 12, expected);
}

static void a_text_over_a_full_picture_has_a_dark_outline(void **state UNUSED)
{
    AUTO(picture_free) struct picture *backdrop = lit_block(WIDTH);
    AUTO(bitmap_free) struct bitmap *near = bitmap_new(WIDTH, HEIGHT);
    struct bitmap *expected = strip_with("Hi", 0);
    for (int i = 0; i < 9; i++)
        bitmap_blit(near, expected, i % 3 - 1, i / 3 - 1);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        expected->cells[i] |= !near->cells[i];
    struct content content = saying("Hi", ALIGN_START, 0);
    content.picture = backdrop;
    assert_draws(content, &strip, 0, expected);
}

static void what_the_font_lacks_is_reported(void **state UNUSED)
{
    struct content content = saying("a\U000F0000", 0, 0);
    AUTO(scene_free)
    struct scene *scene =
        scene_new(&content, &(struct surface){false, strip.width, strip.height, .assets = {fonts}});
    assert_int_equal(scene_missing(scene)->count, 1);
    assert_string_equal(scene_missing(scene)->clusters[0], "\U000F0000");
}

static void only_a_change_of_numbers_continues_a_scene(void **state UNUSED)
{
    static const struct {
        const char *previous, *next;
        bool continues;
    } cases[] = {
        {"Door open", "Door open", true},
        {"It is 12:59", "It is 13:00", true},
        {"99 W now", "100 W now", true},
        {"Out 0.5°C", "Out -1°C", true},
        {"Door open", "Door shut", false},
        {"Door 1", "Door 1 open", false},
        {"Door 1", "Door ", false},
        {"Door A", "Door 1", false},
        {"Door", NULL, false},
        {NULL, NULL, false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct content before = saying(cases[i].previous, 0, 0),
                       after = saying(cases[i].next, 0, 0);
        AUTO(scene_free)
        struct scene *previous = scene_new(
            &before, &(struct surface){false, strip.width, strip.height, .assets = {fonts}});
        AUTO(scene_free)
        struct scene *next = scene_new(
            &after, &(struct surface){false, strip.width, strip.height, .assets = {fonts}});
        assert_int_equal(scene_continues(next, previous), cases[i].continues);
    }
}

static void a_longer_number_does_not_make_the_scroll_jump(void **state UNUSED)
{
    struct content before = saying(LONG_TEXT " 9", 0, 0), after = saying(LONG_TEXT " 10", 0, 0);
    AUTO(scene_free)
    struct scene *previous =
        scene_new(&before, &(struct surface){false, strip.width, strip.height, .assets = {fonts}});
    AUTO(scene_free)
    struct scene *next =
        scene_new(&after, &(struct surface){false, strip.width, strip.height, .assets = {fonts}});
    int round = REST_PX + strip_width_of(before.text) + 2 * font_height_px(font_for(HEIGHT));
    struct moment moment = after_steps(7 * round + REST_PX + 3);
    assert_true(scene_carried_us(next, previous, &moment) == (REST_PX + 3) * US_PER_S);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_content_is_dark_and_still),
        cmocka_unit_test(a_text_that_fits_stands_as_aligned),
        cmocka_unit_test(the_font_suits_the_height_unless_one_is_named),
        cmocka_unit_test(a_long_text_starts_readable_rests_and_loops_with_a_gap),
        cmocka_unit_test(once_ends_with_the_last_letter_at_the_edge),
        cmocka_unit_test(off_clips_the_end_unless_aligned_to_it),
        cmocka_unit_test(a_short_loop_comes_in_at_the_right_as_it_leaves_at_the_left),
        cmocka_unit_test(lines_stack_where_there_are_rows_for_them),
        cmocka_unit_test(lines_are_joined_where_there_are_not),
        cmocka_unit_test(a_picture_is_centred_unless_aligned),
        cmocka_unit_test(an_animation_wakes_for_each_frame),
        cmocka_unit_test(a_text_scrolls_beside_a_picture_and_not_into_it),
        cmocka_unit_test(a_text_over_a_full_picture_has_a_dark_outline),
        cmocka_unit_test(what_the_font_lacks_is_reported),
        cmocka_unit_test(only_a_change_of_numbers_continues_a_scene),
        cmocka_unit_test(a_longer_number_does_not_make_the_scroll_jump),
    };
    AUTO(fonts_free) struct fonts *owned = fonts = fonts_new();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
