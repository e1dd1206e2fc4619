#include "chipdrv/base/clock.h"
#include "daemon/content/keys.h"
#include "tests/unit/unit.h"

static void a_duration_may_be_written_in_many_ways(UNUSED void **state)
{
    static const struct {
        const char *text;
        int64_t span_ms;
    } cases[] = {
        {"90", 90000},
        {" '1,5 s' ", 1500},
        {"1e2", 100000},
        {"1m30s", 90000},
        {"2H", 7200000},
        {"1.5h", 5400000},
        {"1d", 86400000},
        {"366d", INT64_C(31622400000)},
        {"1 hour 5 min", 3900000},
        {"250ms", 250},
        {"1ms", 50},
        {"0m", 0},
        {"0:01:30", 90000},
        {"36:00:00", 129600000},
        {"0:00:01.250000", 1250},
        {"1 day, 2:03:04", 93784000},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int64_t span_us;
        struct error err;
        if (!span_from_text(cases[i].text, &span_us, &err))
            fail_msg("%s", err.text);
        assert_int_equal(span_us, cases[i].span_ms * US_PER_MS);
    }
}

static void assert_refused(const char *text, const char *words)
{
    int64_t span_us = 7;
    struct error err;
    if (span_from_text(text, &span_us, &err))
        fail_msg("%s was taken", text);
    assert_contains(err.text, words);
    assert_int_equal(span_us, 7);
}

static void what_is_no_duration_is_refused_with_the_fix(UNUSED void **state)
{
    static const char *const texts[] = {"",        "-5",     "-1m",     "m",          "1m30",
                                        "30s1m",   "1m1m",   "5 weeks", "1m,",        "0:60:00",
                                        "0:00:60", "0:1:30", "0:01:",   "1h 0:01:30", "0:01:30s"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_refused(texts[i], "is not a duration; give it in seconds, or as 1m30s");
    assert_refused("1:30", "write 1:30:00 or 0:01:30");
    assert_refused("366d1s", "at most 366 days");
    assert_refused("1e300", "at most 366 days");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_duration_may_be_written_in_many_ways),
        cmocka_unit_test(what_is_no_duration_is_refused_with_the_fix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
