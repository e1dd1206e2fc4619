/* A board is a character a digit: - for no mark, . for a point, : for a colon and ; for both. */
#include "tests/unit/render/support.h"

enum { DIGITS_MAX = 16, REST_DIGITS = 3 };

/*
 * How a frame is written down: = is a drawn colon, ? the placeholder and * a degree sign. A lit
 * point or colon follows its digit.
 */
static const char readable[] = "0123456789 -_=?*AbCdEFHLnoPrtU";
static const uint16_t shapes[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F,
                                  0x00, 0x40, 0x08, 0x09, 0x49, 0x63, 0x77, 0x7C, 0x39, 0x5E,
                                  0x79, 0x71, 0x76, 0x38, 0x54, 0x5C, 0x73, 0x50, 0x78, 0x3E};

struct rig {
    uint16_t leds[DIGITS_MAX];
    struct surface surface;
    struct content content;
    struct scene *scene;
    struct bitmap *frame;
};

static struct rig *rig_new(const char *board, struct content content)
{
    struct rig *rig = NEW(struct rig);
    rig->surface = (struct surface){true, strlen(board), 1, rig->leds};
    for (int i = 0; board[i]; i++)
        rig->leds[i] = CELL_SEGMENTS | (strchr(".;", board[i]) ? CELL_POINT : 0) |
                       (strchr(":;", board[i]) ? CELL_COLON : 0);
    rig->content = content;
    rig->scene = scene_new(&rig->content, &rig->surface);
    rig->frame = bitmap_new(rig->surface.width, 1);
    scene_draw(rig->scene, &(struct moment){0}, rig->frame);
    return rig;
}

static void rig_free(struct rig *rig)
{
    scene_free(rig->scene);
    bitmap_free(rig->frame);
    free(rig);
}
DEFINE_AUTO(struct rig, rig_free)

static void write_cell(uint16_t cell, struct buffer *out)
{
    size_t i = 0;
    while (i < COUNT_OF(shapes) && shapes[i] != (cell & CELL_SEGMENTS))
        i++;
    if (i < COUNT_OF(shapes))
        buffer_printf(out, "%c", readable[i]);
    else
        buffer_printf(out, "<%02X>", cell & CELL_SEGMENTS);
    buffer_printf(out, "%s%s", cell & CELL_POINT ? "." : "", cell & CELL_COLON ? ":" : "");
}

/* `expected` has a frame for each change of picture, with | between them. */
static void assert_plays(const char *board, struct content content, const char *expected)
{
    AUTO(rig_free) struct rig *rig = rig_new(board, content);
    AUTO(buffer_clear) struct buffer found = {0};
    struct moment moment = {.speed = 3};
    for (const char *rest = expected; rest; rest = strchr(rest + 1, '|')) {
        int64_t wait_us = scene_draw(rig->scene, &moment, rig->frame);
        buffer_printf(&found, "%s", found.size ? "|" : "");
        for (int x = 0; x < rig->frame->width; x++)
            write_cell(rig->frame->cells[x], &found);
        if (wait_us == NEVER)
            break;
        moment.elapsed_us += wait_us;
    }
    buffer_printf(&found, "%s", strchr(expected, '|') || !moment.elapsed_us ? "" : " and moves");
    assert_string_equal(found.bytes, expected);
}

#define TEXT(words, ...) ((struct content){.text = (char *)(words), __VA_ARGS__})

static void numerals_and_letters_have_their_usual_shapes(void **state UNUSED)
{
    assert_plays("----------", TEXT("0123456789"), "0123456789");
    assert_plays("--------------", TEXT("AbCdEFHLnoPrtU"), "AbCdEFHLnoPrtU");
    assert_plays("-----", TEXT("−19°C"), "-19*C");
    assert_plays("----", TEXT("BDRT"), "bdrt");
}

static void every_letter_has_a_shape_in_both_cases(void **state UNUSED)
{
    for (int i = 0; i < 26; i++) {
        AUTO(rig_free) struct rig *rig = rig_new("--", TEXT(((char[]){'A' + i, 'a' + i, 0})));
        assert_true(rig->frame->cells[0] && rig->frame->cells[1]);
        assert_int_equal(scene_missing(rig->scene)->count, 0);
    }
}

static void numbers_stand_right_and_words_left(void **state UNUSED)
{
    assert_plays("....", TEXT("42"), "  42");
    assert_plays("....", TEXT("-2.5"), " -2.5");
    assert_plays("....", TEXT("9°C"), " 9*C");
    assert_plays("....", TEXT("on"), "on  ");
    assert_plays("....", TEXT("P1"), "P1  ");
    assert_plays("....", TEXT("42", .align = ALIGN_START), "42  ");
    assert_plays("....", TEXT("on", .align = ALIGN_CENTER), " on ");
}

static void accents_and_lookalikes_fall_back_to_plain_shapes(void **state UNUSED)
{
    assert_plays("--------", TEXT("ÄE\u0301Łóß"), "AELo55  ");
    assert_plays("--------", TEXT("7\u00a0℃\u200b\t１"), "  7 *C 1");
    assert_plays("----", TEXT("нет"), "HEt ");
    assert_plays("----", TEXT("A\r\nb\n"), "A b ");
}

static void what_cannot_be_drawn_is_one_placeholder(void **state UNUSED)
{
    assert_plays("-----", TEXT("A中\u1112\u1161\u11AB"), "A??  ");
}

static void an_emoji_is_left_out_unless_it_is_all_there_is(void **state UNUSED)
{
    assert_plays("----", TEXT("🔔 Ab ⚠\uFE0F🇩🇪"), "Ab  ");
    assert_plays("----", TEXT("☀\uFE0F 21"), "  21");
    assert_plays("----", TEXT("1🔥2"), " 1 2");
    assert_plays("----", TEXT("A 🔥 🔥 b"), "A b ");
    assert_plays("----", TEXT("➖5"), "-5  ");
    assert_plays("----", TEXT("👍🏽"), "?   ");
}

static void an_emoji_is_reported_once(void **state UNUSED)
{
    static const char family[] = "👨\u200d👩\u200d👧";
    AUTO_FREE char *text = xasprintf("A%s👍🏽%s", family, family);
    AUTO(rig_free) struct rig *rig = rig_new("-----", TEXT(text));
    assert_int_equal(scene_missing(rig->scene)->count, 2);
    assert_string_equal(scene_missing(rig->scene)->clusters[0], family);
    assert_string_equal(scene_missing(rig->scene)->clusters[1], "👍🏽");
}

static void no_fallback_makes_another_number(void **state UNUSED)
{
    assert_plays("....", TEXT("10²"), " 10?");
    assert_plays("....", TEXT("1½"), "  1?");
    assert_plays("....", TEXT("~5"), "?5  ");
    assert_plays("....", TEXT("1≠2"), " 1?2");
    assert_plays("....", TEXT("1;2"), " 1<05>2");
}

static void marks_merge_into_the_digit_before(void **state UNUSED)
{
    assert_plays("....", TEXT("-12.3"), "-12.3");
    assert_plays("....", TEXT("21,5"), " 21.5");
    assert_plays("....", TEXT("1.2.3.4."), "1.2.3.4.");
    assert_plays("-:--", TEXT("12:34"), "12:34");
    assert_plays("-:--", TEXT("9:41"), " 9:41");
    assert_plays(".;..", TEXT("12.34"), "12.34");
    assert_plays("-.--", TEXT("21.5"), "21.5 ");
}

static void a_mark_with_no_digit_of_its_own_takes_a_cell(void **state UNUSED)
{
    assert_plays("....", TEXT(".5"), "   .5");
    assert_plays("....", TEXT("A…"), "A. . . ");
}

static void a_mark_with_no_led_is_drawn_in_a_cell(void **state UNUSED)
{
    assert_plays("----", TEXT("21.5"), "21_5");
    assert_plays("----", TEXT("2:1"), " 2=1");
}

static void one_mark_stands_in_for_the_other_only_where_that_cannot_mislead(void **state UNUSED)
{
    assert_plays("....", TEXT("12:34"), "12.34");
    assert_plays("....", TEXT("t: 5"), "t. 5 ");
    assert_plays("-:--", TEXT("no. 1"), "no: 1");
    assert_plays("....", TEXT("2:1"), " 2=1");
    assert_plays("-:--", TEXT("21.5"), "21_5");
}

static void a_time_drops_its_colons_rather_than_scroll(void **state UNUSED)
{
    assert_plays("----", TEXT("12:34"), "1234");
    assert_plays("------", TEXT("12:34:56"), "123456");
    assert_plays("-----", TEXT("12:34"), "12=34");
    assert_plays("----", TEXT("12.34"), "12_3|2_34");
    assert_plays("----", TEXT("1:234"), "1=23|=234");
}

static void a_long_text_loops_a_digit_at_a_time(void **state UNUSED)
{
    assert_plays("....", TEXT("123.45"), "123.4|23.45|3.45 |45  |5   |   1|  12| 123.|123.4");
    assert_plays("....", TEXT("12345", .scroll = SCROLL_BOUNCE), "1234|2345|1234|2345");
    assert_plays("....", TEXT("12345", .scroll = SCROLL_OFF), "1234");
}

static void the_speed_is_in_digits_a_second(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new("....", TEXT("123456"));
    struct moment moment = {0, 2};
    moment.elapsed_us = scene_draw(rig->scene, &moment, rig->frame);
    assert_true(moment.elapsed_us == (REST_DIGITS + 1) * US_PER_S / 2);
    assert_true(scene_draw(rig->scene, &moment, rig->frame) == US_PER_S / 2);
}

static void a_point_stays_visible_while_it_scrolls_over_unlike_digits(void **state UNUSED)
{
    assert_plays("-.:-", TEXT("21.5°C"), "21_5|1_5*|_5*C|5*C ");
    assert_plays("-.--", TEXT("1.5", .scroll = SCROLL_LOOP), " 1_5|1_5 |_5  ");
}

static void the_cells_of_a_picture_are_digits_and_text_takes_the_rest(void **state UNUSED)
{
    AUTO(picture_free) struct picture *picture = picture_new_still(bitmap_new(1, 1));
    picture->frames->bitmap->cells[0] = 0x73 | CELL_POINT;
    assert_plays(".-.-", TEXT(NULL, .picture = picture), "P.   ");
    assert_plays(".-.-", TEXT("21.5", .picture = picture), "P.21.5");
    assert_plays(".", TEXT("1", .picture = picture), "1");
}

static void invert_flips_the_segments_and_leaves_the_marks(void **state UNUSED)
{
    assert_plays("....", TEXT("0.8", .invert = true), "88-. ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numerals_and_letters_have_their_usual_shapes),
        cmocka_unit_test(every_letter_has_a_shape_in_both_cases),
        cmocka_unit_test(numbers_stand_right_and_words_left),
        cmocka_unit_test(accents_and_lookalikes_fall_back_to_plain_shapes),
        cmocka_unit_test(what_cannot_be_drawn_is_one_placeholder),
        cmocka_unit_test(an_emoji_is_left_out_unless_it_is_all_there_is),
        cmocka_unit_test(an_emoji_is_reported_once),
        cmocka_unit_test(no_fallback_makes_another_number),
        cmocka_unit_test(marks_merge_into_the_digit_before),
        cmocka_unit_test(a_mark_with_no_digit_of_its_own_takes_a_cell),
        cmocka_unit_test(a_mark_with_no_led_is_drawn_in_a_cell),
        cmocka_unit_test(one_mark_stands_in_for_the_other_only_where_that_cannot_mislead),
        cmocka_unit_test(a_time_drops_its_colons_rather_than_scroll),
        cmocka_unit_test(a_long_text_loops_a_digit_at_a_time),
        cmocka_unit_test(the_speed_is_in_digits_a_second),
        cmocka_unit_test(a_point_stays_visible_while_it_scrolls_over_unlike_digits),
        cmocka_unit_test(the_cells_of_a_picture_are_digits_and_text_takes_the_rest),
        cmocka_unit_test(invert_flips_the_segments_and_leaves_the_marks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
