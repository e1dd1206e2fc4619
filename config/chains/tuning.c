#include "chipdrv/chain.h"
#include "config/chains/chain_keys.h"
#include "daemon/util/value.h"

/* At the lowest rate, one module's frame already takes half a second. */
enum { CLOCK_MIN_HZ = 1000, HZ_PER_KHZ = 1000 };
enum { REFRESH_MIN_MS = 10, REFRESH_MAX_MS = 24 * 60 * 60 * 1000 };
enum { PIN_TIME_MIN_NS = 100, PIN_TIME_MAX_NS = 1000 * 1000 };

/* A table of these ends with a NULL name. */
struct unit {
    const char *name;
    double factor;
};

/* A number without a unit is in the table's first unit. The result is rounded. */
static bool parse_quantity(const char *text, const struct unit *units, double min, double max,
                           int64_t *quantity)
{
    for (const struct unit *unit = units; unit->name; unit++) {
        struct range range = {min / unit->factor, max / unit->factor, unit->name};
        struct error ignored;
        double number;
        if (unit != units && value_number(text, (struct range){0, max}, &number, &ignored))
            return false;
        if (value_number(text, range, &number, &ignored)) {
            *quantity = (int64_t)(number * unit->factor + 0.5);
            return true;
        }
    }
    return false;
}

bool tuning_read_refresh_ms(const struct node *value, void *field, struct error *err)
{
    static const struct unit units[] = {{"s", 1000}, {"ms", 1}, {NULL}};
    static const struct choice never[] = {
        {"off", 0}, {"never", 0}, {"false", 0}, {"no", 0}, {NULL}};
    int64_t *refresh_ms = field;
    int word;
    if (!node_expect_scalar(value, err))
        return false;
    *refresh_ms = 0;
    return value_choice(value->text, never, &word, err) ||
           parse_quantity(value->text, units, 0, 0, refresh_ms) ||
           parse_quantity(value->text, units, REFRESH_MIN_MS, REFRESH_MAX_MS, refresh_ms) ||
           FAIL_NODE(value, err, "\"%.40s\" does not fit; write seconds from %g to %g, or off",
                     value->text, REFRESH_MIN_MS / units->factor, REFRESH_MAX_MS / units->factor);
}

bool tuning_read_refresh_settings_ms(const struct node *value, void *field, struct error *err)
{
    int64_t *period_ms = field;
    if (!tuning_read_refresh_ms(value, period_ms, err))
        return false;
    *period_ms = *period_ms ?: NEVER;
    return true;
}

bool tuning_read_keep_on_exit(const struct node *value, void *field, struct error *err)
{
    static const struct choice endings[] = {{"blank", false}, {"keep", true}, {NULL}};
    int keep;
    if (!node_expect_scalar(value, err))
        return false;
    if (!value_choice(value->text, endings, &keep, err))
        return BLAME(value, err);
    *(bool *)field = keep;
    return true;
}

bool tuning_read_max_brightness(const struct node *value, void *field, struct error *err)
{
    static const struct unit units[] = {{"%", 1}, {NULL}};
    int64_t percent;
    if (!node_expect_scalar(value, err))
        return false;
    if (!parse_quantity(value->text, units, 1, 100, &percent))
        return FAIL_NODE(value, err, "\"%.40s\" does not fit; write a percentage from 1 to 100",
                         value->text);
    *(int *)field = (int)percent;
    return true;
}

bool tuning_read_clock_rate(const struct node *value, void *field, struct error *err)
{
    static const struct unit units[] = {
        {"Hz", 1}, {"k", 1e3}, {"kHz", 1e3}, {"M", 1e6}, {"MHz", 1e6}, {NULL},
    };
    struct chain_config *chain = field;
    int64_t rate_hz;
    if (!node_expect_scalar(value, err))
        return false;
    if (!parse_quantity(value->text, units, CLOCK_MIN_HZ, chain->chip->max_clock_hz, &rate_hz))
        return FAIL_NODE(value, err,
                         "\"%.40s\" does not fit a %s; write a rate from %d kHz to %u kHz",
                         value->text, chain->chip->name, CLOCK_MIN_HZ / HZ_PER_KHZ,
                         chain->chip->max_clock_hz / HZ_PER_KHZ);
    chain->clock_hz = rate_hz;
    return true;
}

bool tuning_read_pin_time_ns(const struct node *value, void *field, struct error *err)
{
    static const struct unit units[] = {{"us", 1e3}, {"µs", 1e3}, {"ns", 1}, {"ms", 1e6}, {NULL}};
    if (!node_expect_scalar(value, err))
        return false;
    return parse_quantity(value->text, units, PIN_TIME_MIN_NS, PIN_TIME_MAX_NS, field) ||
           FAIL_NODE(value, err, "\"%.40s\" does not fit; write a time from %g us to %g us",
                     value->text, PIN_TIME_MIN_NS / units->factor, PIN_TIME_MAX_NS / units->factor);
}
