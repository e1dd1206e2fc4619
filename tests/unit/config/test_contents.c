/* Mistakes in a panel's pages and schedule. */
#include "daemon/util/buffer.h"
#include "tests/unit/config/scratch.h"

#define CHAINS "chains: {c: {chip: tm1681, gpio: sim, modules: 1}}\n"
#define BROKER "node: hall\nmqtt: {host: 127.0.0.1}\n"
#define PANEL(keys) BROKER CHAINS "panels:\n  p: {modules: c, " keys "}"
#define PAGE(keys) PANEL("pages: {a: {" keys "}}")
#define FOLLOW(keys) PAGE("follow: {topic: t, " keys "}")
#define WINDOW(keys) PANEL("pages: {clock: x}, schedule: [{" keys "}]")

static void mistakes_in_pages_are_explained(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {PANEL("pages: ^[a, b]"), "a list does not fit", "give each page a name"},
        {PANEL("pages: {^a b: x}"), "cannot be a name", "A-Z"},
        {PANEL("pages: {a: ^{invert: false}}"), "shows nothing", "write a text"},
        {PAGE("^txet: a"), "no key \"txet\"", "did you mean \"text\""},
        {PAGE("text: a, ^ttl: 5"), "comes and goes", "leave it out"},
        {PAGE("text: a, focus: ^true"), "never changes", "add follow"},
        {PAGE("^topic: t"), "no key \"topic\"", "inside follow"},
        {PAGE("text: a, ^when: {days: tuesdy}"), "\"tuesdy\" is not a day", "mon-fri"},
        {PAGE("text: a, ^when: {from: 6pm}"), "not a time of day", "HH:MM"},
        {PAGE("text: a, ^when: {until: '18:00'}"), "no key \"until\"", "days, from, to"},
        {PANEL("content: {^follow: t}"), "no key \"follow\"", "under pages"},
    };
    assert_all_refused(mistakes);
}

static void mistakes_in_follow_are_explained(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {CHAINS "panels: {p: {modules: c, pages: {a: {follow: ^t}}}}", "no broker", "mqtt:"},
        {PAGE("^follow: {path: a}"), "has no topic", "topic: zigbee2mqtt/Garden"},
        {PAGE("follow: ^a/+"), "one topic", "write the whole topic"},
        {PAGE("follow: ^\"a\\tb\""), "control character", "remove it"},
        {PAGE("follow: ^$share/g/t"), "shared subscription", "without $share"},
        {PAGE("follow: ^ledmatrix/hall/p/set/text"), "takes commands", "topic of its own"},
        {PAGE("follow: ^ledmatrix/groups/g/set/text"), "takes commands", "topic of its own"},
        {FOLLOW("^paht: a"), "\"paht\" is not known", "did you mean \"path\""},
        {FOLLOW("path: ^'{{ value_json.a }}'"), "not a template", "keys alone"},
        {FOLLOW("path: ^'values[0]'"), "no brackets", "values.0"},
        {FOLLOW("path: ^a..b"), "a key is empty", "single points"},
        {FOLLOW("path: ^/a~"), "escape", "~0"},
        {FOLLOW("as: ^chart"), "cannot take a value", "number, text, progress, timer, icon"},
        {FOLLOW("scale: ^1/10"), "does not fit", "0.001"},
        {FOLLOW("stale: ^soon"), "not a duration", "2h"},
        {FOLLOW("map: ^[a]"), "a list does not fit", "key: value"},
        {FOLLOW("map: {a: {^icno: sun}}"), "no key \"icno\"", "did you mean \"icon\""},
        {FOLLOW("as: number, map: {a: ^b}"), "\"b\" is not a number", ""},
        {FOLLOW("map: {a: ^{text: ''}}"), "shows nothing", "null to hide"},
        {PAGE("follow: t, ^decimals: many"), "not a number", "0 to 15"},
        {PANEL("pages: {a: ^{clock: true, follow: t}}"), "same place", "as: text"},
    };
    assert_all_refused(mistakes);
}

static void mistakes_in_a_schedule_are_explained(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {WINDOW("from: ^22.30, power: off"), "not a time of day", "HH:MM"},
        {WINDOW("from: ^'24:00', power: off"), "end of a day", "00:00"},
        {WINDOW("to: ^'24:01', power: off"), "not a time of day", "24:00"},
        {WINDOW("to: ^'06:60', power: off"), "not a time of day", "HH:MM"},
        {WINDOW("days: ^[], power: off"), "no day", "leave days out"},
        {WINDOW("days: ^mon-, power: off"), "not a day", "mon-fri"},
        {WINDOW("days: mon, brightness: ^101"), "not a number", "0 to 100"},
        {WINDOW("days: mon, ^brigthness: 1"), "not known", "did you mean \"brightness\""},
        {WINDOW("days: mon, wake_priority: ^loud"), "\"loud\"", "urgent"},
        {WINDOW("days: mon, page: ^clokc"), "no page \"clokc\"", "did you mean \"clock\""},
        {PANEL("schedule: [^{power: off}]"), "has no time", "add from and to"},
        {PANEL("schedule: [^{days: mon}]"), "changes nothing", "add brightness"},
    };
    assert_all_refused(mistakes);
}

/* The text holds `count` items, and then one more, which has the fault. */
static void assert_limit(const char *start, const char *item, int count, const char *end,
                         const char *what)
{
    AUTO(buffer_clear) struct buffer yaml = {0};
    buffer_printf(&yaml, "%s", start);
    for (int i = 0; i < count; i++)
        buffer_printf(&yaml, "%.0d%s, ", strchr(item, '{') == item ? 0 : i + 1, item);
    AUTO_FREE char *within = xasprintf("%s%s", yaml.bytes, end);
    config_free(load(within));
    buffer_printf(&yaml, "^%s%s%s", *item == '{' ? "" : "x", item, end);
    assert_refused((struct mistake){yaml.bytes, what, "remove some"});
}

static void limits_are_enforced(UNUSED void **state)
{
#define START BROKER CHAINS "panels: {p: {modules: c, "
    assert_limit(START "pages: {", ": a", 64, "}}}", "more than 64 pages");
    assert_limit(START "schedule: [", "{days: mon, power: off}", 32, "]}}", "at most 32 windows");
    assert_limit(START "pages: {a: {follow: {topic: t, map: {", ": a", 64, "}}}}}}", "at most 64");
}

static void at_most_2048_pages_follow_a_topic(UNUSED void **state)
{
    AUTO(buffer_clear) struct buffer yaml = {0};
    buffer_printf(&yaml, BROKER CHAINS "panels:\n  p0: &panel {modules: c, pages: {");
    for (int i = 0; i < 64; i++)
        buffer_printf(&yaml, "a%d: {follow: t}, ", i);
    buffer_printf(&yaml, "}}\n");
    for (int i = 1; i < 32; i++)
        buffer_printf(&yaml, "  p%d: *panel\n", i);
    config_free(load(yaml.bytes));
    buffer_printf(&yaml, "  last: {modules: c, pages: {a: {^follow: t}}}");
    assert_refused((struct mistake){yaml.bytes, "more than 2048 pages follow", "remove some"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_in_pages_are_explained),
        cmocka_unit_test(mistakes_in_follow_are_explained),
        cmocka_unit_test(mistakes_in_a_schedule_are_explained),
        cmocka_unit_test(limits_are_enforced),
        cmocka_unit_test(at_most_2048_pages_follow_a_topic),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
