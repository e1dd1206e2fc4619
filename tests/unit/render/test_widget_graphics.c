#include "tests/unit/render/sampler.h"

/* Its rows are joined with spaces. */
struct example {
    const char *json, *art;
};

static void assert_examples(const struct example *examples, size_t count)
{
    SAMPLER;
    for (size_t i = 0; i < count; i++) {
        AUTO_FREE char *art = xasprintf("%s ", examples[i].art);
        for (char *space = art; (space = strchr(space, ' '));)
            *space = '\n';
        assert_show_gives(stand, "tiny", examples[i].json, art);
    }
}

static void a_bar_is_empty_or_full_only_at_its_very_ends(UNUSED void **state)
{
    static const struct example examples[] = {
        {"{'progress': 0}", "######## #......# #......# #......# ########"},
        {"{'progress': 1}", "######## ##.....# ##.....# ##.....# ########"},
        {"{'progress': '50 %'}", "######## ####...# ####...# ####...# ########"},
        {"{'progress': 99}", "######## ######.# ######.# ######.# ########"},
        {"{'progress': {'value': 0, 'min': -5, 'max': 10}}",
         "######## ###....# ###....# ###....# ########"},
        {"{'progress': {'value': 11, 'max': 10}}", "######## ######## ######## ######## ########"},
        {"{'progress': 'unknown'}", "######## #......# #..#.#.# #......# ########"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void a_bar_on_digits_has_two_steps_a_digit(UNUSED void **state)
{
    SAMPLER;
    show(stand, "plain", "{'progress': 62.5}");
    AUTO(bitmap_free)
    struct bitmap *area = display_read(stand->display, display_find(stand->display, "plain"));
    assert_memory_equal(area->cells, ((uint16_t[]){0x49, 0x49, 0x48, 0x08}), 4 * sizeof(uint16_t));
}

static void a_chart_is_scaled_from_least_to_greatest(UNUSED void **state)
{
    static const struct example examples[] = {
        {"{'chart': [7, 4, 1]}", "##...... ##...... ##.##... ##.##... ##.##.##"},
        {"{'chart': [7]}", "........ ........ ######## ######## ########"},
        {"{'chart': []}", "........ ........ ........ ........ ........"},
        {"{'chart': [1, null, 2, 'unavailable']}", "....##.. ....##.. ....##.. ....##.. ##..##.."},
        {"{'chart': {'values': [1, 9, -9], 'min': 0, 'max': 4}}",
         "...##... ...##... ...##... ...##... ##.##..."},
        {"{'chart': '0,0,0,2,1,3,3,3,4,4,4,null,0,4,0,0'}",
         "....##.. ...###.. ..#####. ..#####. .######."},
        {"{'chart': {'type': 'line', 'values': '0 1 2 3 4 nan 2 0'}}",
         "....#... ...#.... ..#...#. .#.....# #......#"},
        {"{'chart': {'type': 'line', 'values': 7}}",
         "........ ........ ######## ........ ........"},
        {"{'chart': {'type': 'line', 'values': [null]}}",
         "........ ........ ........ ........ ........"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void a_list_may_be_written_as_a_text(UNUSED void **state)
{
    static const char *const texts[] = {"1.5,,3,2", "[1.5, None, 3, 2]", "1,5; ;3;2",
                                        " 1.5  unknown 3 2 "};
    SAMPLER;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        AUTO_FREE char *json = xasprintf("{'chart': '%s'}", texts[i]);
        show(stand, "wide", json);
        assert_looks_like(stand, "wide", "{'chart': [1.5, null, 3, 2]}");
    }
}

static void shapes_are_painted_in_their_order(UNUSED void **state)
{
    static const struct example examples[] = {
        {"{'draw': {'pixel': '7,0'}}", ".......# ........ ........ ........ ........"},
        {"{'draw': [{'line': [7, 3, 0, 0]}]}", "##...... ..##.... ....##.. ......## ........"},
        {"{'draw': [{'rectangle': [1, 1, 4, 3]}, {'rect': [6, 0, 0, 4]}]}",
         "........ .####... .#..#... .####... ........"},
        {"{'draw': [{'circle': [2, 2, 2]}, {'circle': [7, 0, 0]}]}",
         ".###...# #...#... #...#... #...#... .###...."},
        {"{'draw': [{'circle': [2, 2, 2], 'fill': true}, {'line': [2, 0, 2, 2], 'lit': false}]}",
         ".#.#.... ##.##... ##.##... #####... .###...."},
        {"{'draw': [{'rect': [0, 0, 8, 5], 'fill': 1}, {'text': 'T', 'at': [1, 1], 'lit': 0}]}",
         "######## #...#### ##.##### ##.##### ##.#####"},
        {"{'progress': 100, 'draw': [{'pixel': [0, 0], 'lit': false}]}",
         ".####### ######## ######## ######## ########"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void shapes_are_clipped_at_the_edges(UNUSED void **state)
{
    static const struct example examples[] = {
        {"{'draw': [{'line': [-10000, -10000, 10000, 10000]}]}",
         "#....... .#...... ..#..... ...#.... ....#..."},
        {"{'draw': [{'circle': [0, 10000, 9998], 'fill': true}]}",
         "........ ........ ######## ######## ########"},
        {"{'draw': [{'rect': [-9998, -9998, 10000, 10000]}]}",
         ".#...... ##...... ........ ........ ........"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void bad_values_are_refused_by_their_place(UNUSED void **state)
{
    static const char *const cases[][3] = {
        {"wide", "{'progress': 255}", "from 0 to 100"},
        {"wide", "{'progress': {'value': 1, 'min': 100}}", "make max the greater"},
        {"wide", "{'chart': '1,2,x'}", "chart: value 3: "},
        {"wide", "{'chart': {'type': 'pie', 'values': [1]}}", "bar, line"},
        {"wide", "{'chart': {}}", "no values"},
        {"wide", "{'draw': [{'pixel': [0, 0]}, {'line': [1, 2]}]}", "shape 2: line: it takes 4"},
        {"wide", "{'draw': [{'circle': [0, 0, -1]}]}", "from 0 to 10000"},
        {"wide", "{'draw': [{'pixel': [1e9, 0]}]}", "from -10000 to 10000"},
        {"wide", "{'draw': [{'cirle': [0, 0, 1]}]}", "did you mean \"circle\""},
        {"wide", "{'draw': [{'pixel': [0, 0], 'text': 'a'}]}", "its own object"},
        {"wide", "{'draw': [{'at': [0, 0]}]}", "nothing to draw"},
        {"wide", "{'draw': [[0, 0]]}", "not an object"},
        {"plain", "{'chart': [1]}", "chart: this panel has digits"},
        {"plain", "{'draw': [{'pixel': [0, 0]}]}", "draw: this panel has digits"},
    };
    SAMPLER;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_show_refused(stand, cases[i][0], cases[i][1], cases[i][2]);
}

static void counts_and_lengths_are_bounded(UNUSED void **state)
{
    static const struct {
        const char *head, *part, *tail;
        int max;
    } limits[] = {
        {"{'chart': [1", ",1", "]}", CHART_VALUES_MAX},
        {"{'draw': [{'text': 1}", ",{'text': 1}", "]}", SHAPES_MAX},
        {"{'draw': {'text': 'é", "é", "'}}", TEXT_CHARACTERS_MAX},
        {"{'number': 1, 'unit': 'é", "é", "'}", 32},
    };
    SAMPLER;
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        AUTO(buffer_clear) struct buffer parts = {0};
        for (int n = 1; n < limits[i].max; n++)
            buffer_printf(&parts, "%s", limits[i].part);
        AUTO_FREE char *full = xasprintf("%s%s%s", limits[i].head, parts.bytes, limits[i].tail);
        AUTO_FREE char *over =
            xasprintf("%s%s%s%s", limits[i].head, parts.bytes, limits[i].part, limits[i].tail);
        show(stand, "wide", full);
        assert_show_refused(stand, "wide", over, "too many");
    }
}

static void bars_grow_from_zero(UNUSED void **state)
{
    static const struct example examples[] = {
        {"{'chart': [0, 0, 0]}", "........ ........ ........ ........ ........"},
        {"{'chart': [0, 0.01, 2, 5]}", "......## ......## ......## ....#### ..######"},
        {"{'chart': [2, 0, -1, -2]}", "##...... ##...... ######## ....#### ......##"},
        {"{'chart': [90, -1]}", "###..... ###..... ###..... ###.###. ....###."},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void a_bar_with_no_range_is_empty(UNUSED void **state)
{
    SAMPLER;
    show(stand, "wide", "{'text': 'Live', 'progress': {'value': 7, 'max': 0, 'rate': 1}}");
    stand_run(stand, 10);
    assert_int_equal(stand->wake_ups, 0);
    assert_looks_like(stand, "wide", "{'text': 'Live', 'progress': 0}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bar_is_empty_or_full_only_at_its_very_ends),
        cmocka_unit_test(a_bar_on_digits_has_two_steps_a_digit),
        cmocka_unit_test(a_chart_is_scaled_from_least_to_greatest),
        cmocka_unit_test(a_list_may_be_written_as_a_text),
        cmocka_unit_test(shapes_are_painted_in_their_order),
        cmocka_unit_test(shapes_are_clipped_at_the_edges),
        cmocka_unit_test(bad_values_are_refused_by_their_place),
        cmocka_unit_test(counts_and_lengths_are_bounded),
        cmocka_unit_test(bars_grow_from_zero),
        cmocka_unit_test(a_bar_with_no_range_is_empty),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
