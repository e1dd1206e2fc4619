#include "tests/unit/render/sampler.h"

struct example {
    const char *panel, *keys, *text, *font;
};

static void assert_examples(const struct example *examples, size_t count)
{
    SAMPLER;
    for (const struct example *it = examples; it < examples + count; it++) {
        bool digits = panel_config(display_find(stand->display, it->panel))->digits;
        AUTO_FREE char *sent = xasprintf("{'number': %s}", it->keys);
        AUTO_FREE char *meant = xasprintf("{'text': '%s', 'font': '%s', 'align': '%s'}", it->text,
                                          it->font ? it->font : "auto", digits ? "right" : "auto");
        show(stand, it->panel, sent);
        assert_looks_like(stand, it->panel, meant);
    }
}

static void halves_round_away_from_zero_as_they_are_written(UNUSED void **state)
{
    static const struct {
        const char *typed;
        int decimals;
        const char *rounded;
    } cases[] = {
        {"1.005", 2, "1.01"},    {"2.5", 0, "3"},
        {"-2.5", 0, "-3"},       {"0.5", 0, "1"},
        {"0.49", 0, "0"},        {"-0.04", 1, "0.0"},
        {"-0.05", 1, "-0.1"},    {"-0", 0, "0"},
        {"999.96", 1, "1000.0"}, {"0.0996", 3, "0.100"},
        {"0.006", 1, "0.0"},     {"007", 2, "7.00"},
        {".5", 1, "0.5"},        {"+1.5e3", 0, "1500"},
        {"15E-4", 3, "0.002"},   {"1e-99999999999", 2, "0.00"},
        {"0e9", 0, "0"},         {"9007199254740993", 0, "9007199254740993"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct decimal value = decimal_parse(cases[i].typed);
        AUTO_FREE char *text = decimal_fixed(&value, cases[i].decimals);
        assert_string_equal(text, cases[i].rounded);
    }
}

static void a_number_is_rounded_to_the_digits(UNUSED void **state)
{
    static const struct example examples[] = {
        {"points", "-12.34", "-12.3"},
        {"points", "999.96", "1000"},
        {"points", "99.996", "100.0"},
        {"points", "-0.04", "-0.04"},
        {"points", "-0.0004", "0.000"},
        {"points", "1.2349", "1.235"},
        {"points", "1.44449", "1.444"},
        {"points", "'21,5'", "21.5"},
        {"points", "' −3.50 '", "-3.50"},
        {"points", "7, 'decimals': '2'", "7.00"},
        {"points", "-0.04, 'decimals': 1", "0.0"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void a_point_shows_only_where_the_board_has_one(UNUSED void **state)
{
    static const struct example examples[] = {
        {"plain", "21.5", "22"},
        {"colon", "21.5", "22"},
        {"six", "21.5", "21.5  "},
        {"plain", "21.5, 'decimals': 1", "21_5"},
        {"plain", "121.5, 'decimals': 1", "122"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void what_is_too_large_gets_an_exponent_or_a_mark(UNUSED void **state)
{
    static const struct example examples[] = {
        {"points", "12345", "1.2E4"},     {"plain", "12345", "12E3"}, {"points", "9999.5", "1.0E4"},
        {"points", "-1234", "-1E3"},      {"points", "1e21", "1E21"}, {"wide", "1e21", "1E21"},
        {"points", "-1e21", "‾‾"},        {"half", "19", "19"},       {"half", "20", "‾‾"},
        {"wide", "123456789", "1.235E8"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void decimals_go_before_the_font_and_the_unit_do(UNUSED void **state)
{
    static const struct example examples[] = {
        {"wide", "21.4567, 'unit': '°C'", "21.46°C"},
        {"wide", "21.4567, 'unit': '°C', 'decimals': 3", "21.457°C", "small"},
        {"wide", "1234567.8", "1234568", "small"},
        {"points", "21.46, 'unit': '°C'", "21°C"},
        {"points", "21.46, 'unit': '°C', 'decimals': 1", "21.5°"},
        {"points", "-12, 'unit': '°C'", "-12°"},
        {"points", "1013.2, 'unit': 'hPa'", "1013"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void a_unit_never_passes_for_a_numeral(UNUSED void **state)
{
    static const struct example examples[] = {
        {"plain", "20, 'unit': 'g'", "20 g"},
        {"plain", "120, 'unit': 's'", "120"},
        {"wide", "6, 'unit': '1/s'", "6 1/s"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void a_sensor_with_no_reading_shows_dashes(UNUSED void **state)
{
    static const struct example examples[] = {
        {"plain", "'unknown'", "--"},
        {"plain", "'None'", "--"},
        {"plain", "''", "--"},
        {"plain", "null, 'unit': '°C'", "--°C"},
        {"wide", "'Unavailable', 'unit': '°C', 'decimals': 1", "--°C"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void a_number_stands_still_whatever_the_scroll_mode(UNUSED void **state)
{
    SAMPLER;
    show(stand, "points", "{'number': 12345, 'scroll': 'loop'}");
    stand_run(stand, 60);
    assert_int_equal(stand->wake_ups, 0);
    assert_looks_like(stand, "points", "{'text': '1.2E4'}");
}

static void bad_numbers_are_refused_with_the_fix(UNUSED void **state)
{
    SAMPLER;
    assert_show_refused(stand, "wide", "{'number': '12:30'}", "send it as text");
    assert_show_refused(stand, "wide", "{'prefix': '$'}", "prefix: there is no number");
    assert_show_refused(stand, "wide", "{'number': '1,234', 'locale': 'de'}", "thousands");
    assert_show_refused(stand, "wide", "{'number': '1,234'}", "thousands");
    assert_show_refused(stand, "wide", "{'number': '0x10'}", "number: ");
    assert_show_refused(stand, "wide", "{'number': 1, 'decimals': 1.5}",
                        "decimals: 1.5 is not a whole");
    assert_show_refused(stand, "wide", "{'text': '1', 'decimals': 1}",
                        "decimals: there is no number");
    assert_show_refused(stand, "wide", "{'unit': 'W'}", "unit: there is no number");
    assert_show_refused(stand, "wide", "{'number': 1, 'clock': true}", "same place as number");
}

static void two_digits_outlast_the_font_and_the_unit(UNUSED void **state)
{
    static const struct example examples[] = {
        {"tall", "-0.45", "-0.45", "normal"},
        {"wide", "0.32, 'unit': ' kWh'", "0.32 kWh", "small"},
        {"wide", "0.32, 'unit': ' EUR/kWh'", "0.32"},
        {"points", "0.32, 'unit': 'bar'", "0.32"},
        {"points", "1.5, 'unit': 'bar'", "1.5"},
        {"points", "2.0, 'unit': 'bar'", "2bar"},
        {"points", "-5.3, 'unit': '°C'", "-5.3°"},
        {"plain", "5.3, 'unit': '°C'", "5°C"},
        {"plain", "0.32", "0_32"},
        {"plain", "-0.45", "-0_5"},
        {"plain", "0.32, 'decimals': 0", "0"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void an_si_prefix_comes_before_an_exponent(UNUSED void **state)
{
    static const struct example examples[] = {
        {"plain", "12345, 'unit': 'W'", "12kW"},
        {"points", "12345, 'unit': ' W', 'decimals': 2", "12kW"},
        {"points", "999999, 'unit': 'W'", "1.0MW"},
        {"points", "-1500, 'unit': 'W'", "-2kW"},
        {"points", "'12 345 mV'", "12.3V"},
        {"points", "123456, 'unit': 'W'", "123k"},
        {"points", "123456, 'unit': 'kWh'", "1.2E5"},
        {"points", "12345678, 'unit': 'g'", "1.2E7"},
        {"points", "12345, 'unit': 'ppm'", "1.2E4"},
        {"points", "1234, 'unit': 'W'", "1234"},
        {"wide", "123456789, 'unit': 'W'", "123MW"},
        {"wide", "2000000000, 'unit': 'B'", "2GB"},
        {"wide", "1234567890, 'unit': 'W', 'locale': 'de'", "1,23GW"},
        {"wide", "1e21, 'unit': 'W'", "1E21W"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void a_prefix_stands_before_the_number_and_outlasts_the_unit(UNUSED void **state)
{
    static const struct example examples[] = {
        {"wide", "4.5, 'prefix': '$', 'decimals': 2", "$4.50"},
        {"wide", "null, 'prefix': '$'", "$--"},
        {"wide", "4, 'prefix': 'CO2'", "CO2 4"},
        {"points", "123, 'prefix': 'P', 'unit': 'h'", "P123"},
        {"points", "1234, 'prefix': 'P'", "1234"},
        {"points", "12, 'prefix': 'S'", "S 12"},
        {"points", "12345, 'prefix': 'P'", "P1E4"},
        {"points", "21, 'prefix': 'Outside', 'unit': '°C'", "21°C"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

static void a_number_brings_its_unit_unless_a_key_gives_one(UNUSED void **state)
{
    static const struct example examples[] = {
        {"wide", "'21.5 °C'", "21.5°C"},
        {"wide", "'$ 5'", "$5"},
        {"wide", "'$5', 'prefix': '€'", "€5"},
        {"wide", "'55 %', 'unit': ''", "55"},
        {"wide", "'1.5 kW', 'unit': 'W'", "1500W"},
        {"wide", "'250 mV', 'unit': 'V'", "0.250V"},
        {"wide", "'unavailable °C'", "--°C"},
    };
    assert_examples(examples, COUNT_OF(examples));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(halves_round_away_from_zero_as_they_are_written),
        cmocka_unit_test(a_number_is_rounded_to_the_digits),
        cmocka_unit_test(a_point_shows_only_where_the_board_has_one),
        cmocka_unit_test(what_is_too_large_gets_an_exponent_or_a_mark),
        cmocka_unit_test(decimals_go_before_the_font_and_the_unit_do),
        cmocka_unit_test(a_unit_never_passes_for_a_numeral),
        cmocka_unit_test(a_sensor_with_no_reading_shows_dashes),
        cmocka_unit_test(a_number_stands_still_whatever_the_scroll_mode),
        cmocka_unit_test(bad_numbers_are_refused_with_the_fix),
        cmocka_unit_test(an_si_prefix_comes_before_an_exponent),
        cmocka_unit_test(a_prefix_stands_before_the_number_and_outlasts_the_unit),
        cmocka_unit_test(a_number_brings_its_unit_unless_a_key_gives_one),
        cmocka_unit_test(two_digits_outlast_the_font_and_the_unit),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
