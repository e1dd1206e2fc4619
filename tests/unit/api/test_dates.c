#include "chipdrv/base/clock.h"
#include "daemon/content/keys.h"
#include "tests/unit/unit.h"

static void a_date_may_be_written_in_many_ways(UNUSED void **state)
{
    static const struct {
        const char *text;
        int64_t time_ms;
        bool is_time_of_day;
    } cases[] = {
        {"9:05", 32700000, true},
        {" '18:30:15' ", 66615000, true},
        {"24:00", 86400000, true},
        {"2026-01-01T12:00:00Z", 1767268800000},
        {"2026-01-01t12:00z", 1767268800000},
        {"2026-01-01 13:00:00.250999+01:00", 1767268800250},
        {"2026-01-01T13:00:00 01:00", 1767268800000},
        {"2026-01-01T08:30-0330", 1767268800000},
        {"2026-01-01T14:00+02", 1767268800000},
        {"2028-02-29T00:00Z", 1835395200000},
        {"1900-03-01T00:00Z", -2203891200000},
        {"2199-12-31T00:00Z", 7258032000000},
        /* Local times: winter, summer, one that is skipped, and one that occurs twice. */
        {"2026-01-01", 1767222000000},
        {"2026-07-01T02:00", 1782864000000},
        {"2026-03-29T02:30", 1774747800000},
        {"2026-03-29T03:30", 1774747800000},
        {"2026-10-25T02:30", 1792888200000},
    };
    setenv("TZ", "Europe/Berlin", 1);
    tzset();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct date date;
        struct error err;
        if (!date_from_text(cases[i].text, &date, &err))
            fail_msg("%s", err.text);
        assert_int_equal(date_resolve_us(&date) / US_PER_MS, cases[i].time_ms);
        assert_int_equal(date.kind == DATE_TIME_OF_DAY, cases[i].is_time_of_day);
    }
}

static void what_is_no_date_is_refused_with_the_fix(UNUSED void **state)
{
    static const char *const texts[] = {"",
                                        "18",
                                        "24:01",
                                        "9:5",
                                        "18:60",
                                        "18:30Z",
                                        "2026-02-29",
                                        "2100-02-29",
                                        "2026-13-01",
                                        "2026-00-01",
                                        "2026-04-31",
                                        "1899-12-31",
                                        "2200-01-01",
                                        "2026-01-01T",
                                        "24.12.2026",
                                        "2026-01-01T12:00+15",
                                        "2026-01-01T12:00+01:",
                                        "2026-01-01T12:00Z1"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        struct error err;
        if (date_from_text(texts[i], &(struct date){0}, &err))
            fail_msg("%s was taken", texts[i]);
        assert_contains(err.text, "is not a time; write it as 18:30");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_date_may_be_written_in_many_ways),
        cmocka_unit_test(what_is_no_date_is_refused_with_the_fix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
