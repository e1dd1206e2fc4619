/* Numbers, switches, words and names, as people type them. */
#include "chipdrv/base/memory.h"
#include "daemon/util/value.h"
#include "tests/unit/unit.h"

static const struct range percent = {-10, 2000, "%"};

static void numbers_are_taken_as_meant(UNUSED void **state)
{
    static const struct {
        const char *typed;
        double meant;
    } cases[] = {
        {"57.0", 57},    {" 57 \n", 57}, {"57%", 57},      {"57\u00a0%", 57}, {"\"57\"", 57},
        {"+57", 57},     {"0,5", 0.5},   {"0,125", 0.125}, {".5", 0.5},       {"1e3", 1000},
        {"\u22122", -2}, {"-10", -10},   {"2000", 2000},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error err;
        double number = 0;
        assert_true(value_number(cases[i].typed, percent, &number, &err));
        assert_float_equal(number, cases[i].meant, 0);
    }
}

static void what_is_no_number_in_range_is_refused_with_the_range(UNUSED void **state)
{
    static const char *const cases[] = {"",     " ",   "-",   "%",    "\"",    "nan",    "inf",
                                        "0x10", "5 0", "5px", "1e99", "-10.1", "2000.1", "1.2.3"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error err;
        double number = 7;
        assert_false(value_number(cases[i], percent, &number, &err));
        assert_contains(err.text, "from -10 to 2000");
        assert_float_equal(number, 7, 0);
    }
}

static void a_comma_that_may_mark_thousands_is_not_guessed_at(UNUSED void **state)
{
    struct error err;
    double number;
    assert_false(value_number("1,234", percent, &number, &err));
    assert_contains(err.text, "thousands or decimals");
}

static void switches_take_the_usual_words(UNUSED void **state)
{
    static const char *const pairs[][2] = {
        {"off\n", "ON"}, {"False", "True"}, {"0", "1"}, {"'no'", " yes "}};
    struct error err;
    bool on = true;
    for (size_t i = 0; i < 2 * COUNT_OF(pairs); i++) {
        assert_true(value_switch(pairs[i / 2][i % 2], &on, &err));
        assert_int_equal(on, i % 2);
    }
    assert_false(value_switch("2", &on, &err));
    assert_string_equal(err.text, "\"2\" is not known; use one of on, off");
}

static void names_are_1_to_64_plain_characters(UNUSED void **state)
{
    struct error err;
    AUTO_FREE char *too_long = xasprintf("%065d", 0);
    assert_true(value_name("Hall_2-b", &err));
    assert_true(value_name(too_long + 1, &err));
    const char *bad[] = {too_long, "", "a b", "a/b", "a+", "tür"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(value_name(bad[i], &err));
}

static void only_a_near_word_is_suggested(UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"txet", "; did you mean \"text\"?"},
        {"BLINK", "; did you mean \"blink\"?"},
        {"bright", "; did you mean \"brightness\"?"},
        {"britness", "; did you mean \"brightness\"?"},
        {"black", "; use one of text, blink, brightness"},
        {"textColor", "; use one of text, blink, brightness"},
        {"sharpness", "; use one of text, blink, brightness"},
        {"volume", "; use one of text, blink, brightness"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error err = {0};
        struct suggestion suggestion = {.typed = cases[i][0]};
        suggestion_offer(&suggestion, "text");
        suggestion_offer(&suggestion, "blink");
        suggestion_offer(&suggestion, "brightness");
        suggestion_append(&suggestion, &err);
        assert_string_equal(err.text, cases[i][1]);
    }
}

static void a_long_list_of_words_is_cut_between_two(UNUSED void **state)
{
    struct suggestion suggestion = {.typed = "x"};
    for (int i = 0; i < 100; i++)
        suggestion_offer(&suggestion, "panel");
    assert_string_equal(strrchr(suggestion.offered, 'p'), "panel, ...");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_taken_as_meant),
        cmocka_unit_test(what_is_no_number_in_range_is_refused_with_the_range),
        cmocka_unit_test(a_comma_that_may_mark_thousands_is_not_guessed_at),
        cmocka_unit_test(switches_take_the_usual_words),
        cmocka_unit_test(names_are_1_to_64_plain_characters),
        cmocka_unit_test(only_a_near_word_is_suggested),
        cmocka_unit_test(a_long_list_of_words_is_cut_between_two),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
