/* Numbers as people write them. */
#include "daemon/content/quantity.h"
#include "daemon/util/value.h"
#include "tests/unit/unit.h"

static void a_number_is_parted_from_its_marks_and_its_unit(UNUSED void **state)
{
    static const struct {
        const char *typed, *number, *unit, *prefix;
    } cases[] = {
        {"21.5 °C", "21.5", "°C"},
        {"−3,50\u202f℃", "-3.50", "℃"},
        {"55%", "55", "%"},
        {"1,234.5", "1234.5"},
        {"1.234,5", "1234.5"},
        {"1.234,567", "1234.567"},
        {"1 234", "1234"},
        {"1\u00a0234,567 kWh", "1234.567", "kWh"},
        {"1,234,567", "1234567"},
        {"-1.234.567 €", "-1234567", "€"},
        {"1'234.50", "1234.50"},
        {"12,34,567", "1234567"},
        {"1.234 kWh", "1.234", "kWh"},
        {"0,125 l", "0.125", "l"},
        {"1234,567 m3", "1234.567", "m3"},
        {"5.4 l/100km", "5.4", "l/100km"},
        {"12 µg/m³", "12", "µg/m³"},
        {"60/min", "60", "/min"},
        {"1.5e3W", "1.5e3", "W"},
        {"5EUR", "5", "EUR"},
        {"12 E", "12", "E"},
        {"$1,234.50", "1234.50", NULL, "$"},
        {"-€ 5", "-5", NULL, "€"},
        {"R$ -0,30/kWh", "-0.30", "/kWh", "R$"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO(quantity_clear) struct quantity quantity;
        struct error err;
        if (!quantity_read(cases[i].typed, &quantity, &err))
            fail_msg("%s", err.text);
        assert_string_equal(quantity.number, cases[i].number);
        assert_string_equal(quantity.unit ?: "none", cases[i].unit ?: "none");
        assert_string_equal(quantity.prefix ?: "none", cases[i].prefix ?: "none");
    }
}

static void assert_refused_with(const char *typed, const char *words)
{
    struct quantity quantity;
    struct error err;
    if (quantity_read(typed, &quantity, &err))
        fail_msg("%s was read as %s", typed, quantity.number);
    assert_contains(err.text, words);
}

static void what_could_be_two_numbers_is_refused_with_the_reason(UNUSED void **state)
{
    static const char *const texts[] = {"1,234", "-12,345 W", "$1,234"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_refused_with(texts[i], "may mark thousands or decimals");
}

static void what_only_starts_like_a_number_is_refused(UNUSED void **state)
{
    static const char *const texts[] = {
        "12:30",       "2026-01-02", "24.12.2026", "1.2.3",     "192.168.1.20", "5 0",
        "1 23",        "1234 567",   "0 123",      "1,23,4",    "1h30m",        "4x4",
        "3/4",         "3/4/5",      "5-",         "5–10",      "1½",           "10²",
        "0xFF",        "1e",         "1e999 W",    "1,234.5.6", "1,234,567,8",  "--5",
        "-$-5",        "W",          "$",          "°C 21",     "5 new mails",  "1.23.456",
        "1,234,56,789"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_refused_with(texts[i], "is not a number");
}

/* Every short text of these characters is tried. */
static void a_unit_never_changes_the_value(UNUSED void **state)
{
    static const char characters[] = "01.,-e";
    enum { BASE = sizeof characters - 1, TEXTS = 56000 /* all of up to six characters */ };
    for (int i = 1; i < TEXTS; i++) {
        char text[16] = "", *end = text;
        for (int rest = i; rest; rest = (rest - 1) / BASE)
            *end++ = characters[(rest - 1) % BASE];
        double value;
        struct error err;
        if (!value_number(text, (struct range){-1e300, 1e300}, &value, &err))
            continue;
        memcpy(end, " W", sizeof " W");
        AUTO(quantity_clear) struct quantity quantity;
        if (!quantity_read(text, &quantity, &err) || strtod(quantity.number, NULL) != value)
            fail_msg("%s is not %g", text, value);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_number_is_parted_from_its_marks_and_its_unit),
        cmocka_unit_test(what_could_be_two_numbers_is_refused_with_the_reason),
        cmocka_unit_test(what_only_starts_like_a_number_is_refused),
        cmocka_unit_test(a_unit_never_changes_the_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
