#include "chipdrv/base/memory.h"
#include "chipdrv/port/open.h"
#include "tests/unit/unit.h"

struct latch {
    struct pins pins;
    uint64_t levels;
    int writes;
    bool broken, closed;
};

static bool latch_write(struct pins *pins, uint64_t levels, struct error *err)
{
    struct latch *latch = (struct latch *)pins;
    latch->levels = levels;
    latch->writes++;
    return !latch->broken || FAIL(err, ERROR_SYSTEM, "broken");
}

static bool latch_read(struct pins *pins, unsigned line, bool *level, struct error *err UNUSED)
{
    *level = ((struct latch *)pins)->levels >> line & 1;
    return true;
}

static void latch_close(struct pins *pins)
{
    ((struct latch *)pins)->closed = true;
}

static const struct latch all_high = {{latch_write, latch_read, .close = latch_close}, UINT64_MAX};

static void each_line_reaches_its_own_set_and_no_other(void **state UNUSED)
{
    static const struct {
        unsigned line, rest_levels, single_level;
    } cases[] = {{0, 0x6, 1}, {1, 0x7, 0}, {2, 0x5, 1}, {3, 0x3, 1}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct latch rest = all_high, single = all_high;
        struct pins *pins = pins_join(&rest.pins, &single.pins, 1, UINT64_MAX);
        struct error err;
        assert_true(pins->write(pins, ~(UINT64_C(1) << cases[i].line), &err));
        assert_int_equal(rest.levels & 0x7, cases[i].rest_levels);
        assert_int_equal(single.levels & 1, cases[i].single_level);
        assert_int_equal(rest.writes + single.writes, 1);

        for (unsigned line = 0; line < COUNT_OF(cases); line++) {
            bool level;
            assert_true(pins->read(pins, line, &level, &err));
            assert_int_equal(level, line != cases[i].line);
        }
        pins->close(pins);
        assert_true(rest.closed && single.closed);
    }
}

static void either_set_can_fail_a_write(void **state UNUSED)
{
    for (size_t i = 0; i < 2; i++) {
        struct latch sets[] = {all_high, all_high};
        sets[i].broken = true;
        struct pins *pins = pins_join(&sets[0].pins, &sets[1].pins, 1, UINT64_MAX);
        struct error err;
        assert_false(pins->write(pins, 0, &err));
        assert_string_equal(err.text, "broken");
        pins->close(pins);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_line_reaches_its_own_set_and_no_other),
        cmocka_unit_test(either_set_can_fail_a_write),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
