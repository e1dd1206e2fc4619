#include <glob.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "daemon/content/keys.h"
#include "daemon/render/time/zone.h"
#include "tests/unit/render/sampler.h"

#define START_S (STAND_WALL_US / US_PER_S)
#define DAY_S INT64_C(86400)

static void use_in_libc(const char *zone)
{
    setenv("TZ", zone, 1);
    tzset();
}

static void assert_agrees(const struct zone *zone, int64_t from_s, int64_t span_s, int64_t step_s)
{
    for (int64_t time_s = from_s; time_s < from_s + span_s; time_s += step_s) {
        struct tm ours = zone_local(zone, time_s), theirs = zone_local(NULL, time_s);
        if (ours.tm_gmtoff != theirs.tm_gmtoff || ours.tm_hour != theirs.tm_hour ||
            strcmp(ours.tm_zone, theirs.tm_zone) != 0)
            fail_msg("%s differs at %lld", getenv("TZ"), (long long)time_s);
    }
}

static void every_zone_agrees_with_the_c_library(UNUSED void **state)
{
    glob_t files;
    assert_int_equal(glob(ZONE_FOLDER "[A-Z]*/*", GLOB_MARK, NULL, &files), 0);
    assert_true(files.gl_pathc > 300);
    for (char **path = files.gl_pathv; *path; path++) {
        if (strchr(*path, '\0')[-1] == '/')
            continue;
        struct error err;
        AUTO(zone_free) struct zone *zone = zone_read(*path, &err);
        assert_non_null(zone);
        use_in_libc(*path);
        assert_agrees(zone, START_S, (sizeof(time_t) > 4 ? 20 : 11) * 365 * DAY_S, 29 * DAY_S);
    }
    globfree(&files);
}

static void a_yearly_rule_changes_on_the_second(UNUSED void **state)
{
    static const char *const rules[] = {
        "CET-1CEST,M3.5.0,M10.5.0/3",
        "IST-1GMT0,M10.5.0,M3.5.0/1",
        "EST5EDT,M3.2.0,M11.1.0",
        "<-02>2<-01>,M3.5.0/-1,M10.5.0/0",
        "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0",
        "EET-2EEST,M3.4.4/50,M10.4.4/50",
        "AAA3BBB,J60,300",
        "<+0545>-5:45",
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        struct rule rule;
        assert_true(rule_parse(rules[i], &rule));
        use_in_libc(rules[i]);
        for (int64_t time_s = START_S; time_s < START_S + 3 * 365 * DAY_S; time_s += 1800) {
            assert_int_equal(rule_at(&rule, time_s)->offset_s, zone_local(NULL, time_s).tm_gmtoff);
            assert_int_equal(rule_at(&rule, time_s - 1)->offset_s,
                             zone_local(NULL, time_s - 1).tm_gmtoff);
        }
    }
}

static void a_file_that_is_cut_short_is_refused(UNUSED void **state)
{
    char bytes[8192];
    FILE *whole = fopen(ZONE_FOLDER "Europe/Berlin", "rb");
    assert_non_null(whole);
    size_t size = fread(bytes, 1, sizeof bytes, whole);
    fclose(whole);
    AUTO_CLOSE int fd = memfd_create("zone", 0);
    AUTO_FREE char *path = xasprintf("/proc/self/fd/%d", fd);
    struct error err;
    for (size_t i = 0; i < size; i++) {
        assert_null(zone_read(path, &err));
        assert_int_equal(write(fd, bytes + i, 1), 1);
    }
    AUTO(zone_free) struct zone *zone = zone_read(path, &err);
    assert_non_null(zone);
}

static void names_and_offsets_are_taken_as_meant(UNUSED void **state)
{
    static const struct {
        const char *typed;
        int minutes;
    } cases[] = {
        {"EUROPE/berlin", 60},
        {" America/New York ", -300},
        {"utc", 0},
        {"UTC+2", 120},
        {"GMT+2", 120},
        {"-03:30", -210},
        {"America/Argentina/Salta", -180},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error err;
        AUTO(zone_free) struct zone *zone = zone_from_text(cases[i].typed, &err);
        assert_non_null(zone);
        assert_int_equal(zone_local(zone, START_S).tm_gmtoff, cases[i].minutes * 60);
    }
}

static void any_other_is_refused_with_the_nearest(UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"Europe/Berln", "did you mean \"Europe/Berlin\""},
        {"tokyo", "did you mean \"Asia/Tokyo\""},
        {"Europe/../Asia/Tokyo", "no time zone"},
        {ZONE_FOLDER "UTC", "no time zone"},
        {"Europe", "no time zone"},
        {"Europe/", "no time zone"},
        {"Europe/*", "no time zone"},
        {"zone.tab", "no time zone"},
        {"UTC+25", "no time zone"},
        {"Europe/Tokyo", "did you mean \"Asia/Tokyo\""},
        {"Asia/Bangalore", "such as Europe/Berlin"},
        {"Asia/Osaka", "such as Europe/Berlin"},
        {"Europe/Bern", "such as Europe/Berlin"},
        {"Europe/Nice", "such as Europe/Berlin"},
        {"Europe/Porto", "such as Europe/Berlin"},
        {"qqqqqq", "such as Europe/Berlin"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error err;
        assert_null(zone_from_text(cases[i][0], &err));
        assert_contains(err.text, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_zone_agrees_with_the_c_library),
        cmocka_unit_test(a_yearly_rule_changes_on_the_second),
        cmocka_unit_test(a_file_that_is_cut_short_is_refused),
        cmocka_unit_test(names_and_offsets_are_taken_as_meant),
        cmocka_unit_test(any_other_is_refused_with_the_nearest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
