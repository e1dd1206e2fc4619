/* What a followed page makes of a message. Each picture is compared with that of a sent page. */
#include "tests/unit/daemon/stand.h"

/* `shown` is content that looks the same, or NULL if the page is hidden. */
struct example {
    const char *page, *message, *shown, *fault;
};

static void assert_example(struct example example)
{
    AUTO_FREE char *yaml = xasprintf(
        "mqtt: {host: 127.0.0.1}\n"
        "chains: {a: &c {chip: tm1680, board: generic-32x8, gpio: sim, modules: 2}, b: *c}\n"
        "panels: {p: {modules: a, pages: {f: {%s}}}, q: {modules: b}}",
        example.page);
    AUTO(stand_free) struct stand *stand = stand_new(yaml);
    stand_publish(stand, "t", example.message, false);
    if (example.shown)
        stand_send(stand, "q", "show", example.shown);
    AUTO_FREE char *expected = stand_art(stand, "q"), *found = stand_art(stand, "p");
    const char *fault = panel_config_page(display_find(stand->display, "p"), 0)->reading.fault;
    if (strcmp(found, expected) != 0 || !fault != !example.fault)
        fail_msg("{%s} with %s: expected\n%sbut found\n%s%s", example.page, example.message,
                 expected, found, fault ?: "no fault");
    if (fault && example.fault)
        assert_contains(fault, example.fault);
}

#define assert_examples(examples)                   \
    for (size_t i = 0; i < COUNT_OF(examples); i++) \
    assert_example((examples)[i])
#define AT(path) "follow: {topic: t, path: '" path "'}"
#define WITH(keys) "follow: {topic: t, " keys "}"
#define DASHES "number=unknown"

static void paths_find_their_value(UNUSED void **state)
{
    static const struct example examples[] = {
        {"follow: t", "21.50\n", "number=21.50"},
        {"follow: t", "ON", "text=ON"},
        {"follow: t", "\"K\\u00fcche\"", "text=Küche"},
        {AT("temperature"), "{\"temperature\":21.37,\"battery\":97}", "number=21.37"},
        {AT("DS18B20-1.Temperature"), "{\"DS18B20-1\":{\"Temperature\":13.3}}", "number=13.3"},
        {AT("values.1"), "{\"values\":[1,2]}", "number=2"},
        {AT("0"), "[\"a\"]", "text=a"},
        {AT("/SDS0X1/PM2.5"), "{\"SDS0X1\":{\"PM2.5\":4}}", "number=4"},
        {AT("SDS0X1.PM2.5"), "{\"SDS0X1\":{\"PM2\":1,\"PM2.5\":4}}", "number=4"},
        {AT("switch:0.apower"), "{\"switch:0\":{\"apower\":\"8.5\"}}", "number=8.5"},
        {AT("/a~1b/~0"), "{\"a/b\":{\"~\":true}}", "text=true"},
        {AT("a"), "\xEF\xBB\xBF{\"a\":1,\"id\":123456789012345678901234}", "number=1.0"},
    };
    assert_examples(examples);
}

static void a_message_of_no_use_is_explained(UNUSED void **state)
{
    static const struct example examples[] = {
        {AT("temperature"), "{\"battery\":97,\"linkquality\":3}", DASHES,
         "there is no \"temperature\" in the message; it has the keys battery, linkquality"},
        {AT("ENERGY.power"), "{\"ENERGY\":{\"Power\":170}}", DASHES,
         "no \"power\" in ENERGY; it has the keys Power"},
        {AT("/a/2"), "{\"a\":[1,2]}", DASHES, "with the indexes 0 to 1"},
        {AT("Power"), "{\"Power\":[1,2]}", DASHES, "make path longer; it is a list"},
        {AT("a"), "{\"a\":nan}", DASHES, "not valid JSON"},
        {AT("a"), "online", DASHES, "leave path out"},
        {AT("a"), "", DASHES, "empty"},
        {"follow: t", "\xFF\xD8\xFF", DASHES, "not text"},
        {"decimals: 1, follow: t", "{\"a\":1}", DASHES, "add path; it has the keys a"},
        {WITH("as: number"), "warm", DASHES, "\"warm\" is not a number"},
        {WITH("as: number"), "2026-01-02", DASHES, "not a number"},
        {WITH("as: number"), "12:30", DASHES, "not a number"},
        {WITH("as: timer"), "soon", DASHES, "timer: "},
        {WITH("scale: 1e15"), "1e290", DASHES, "number"},
    };
    assert_examples(examples);
}

static void a_failed_sensor_gives_dashes(UNUSED void **state)
{
    static const char *const messages[] = {"null", "nan", "---", "unavailable", "\"unknown\"", ""};
    for (size_t i = 0; i < COUNT_OF(messages); i++) {
        assert_example((struct example){"unit: W, follow: t", messages[i], DASHES "&unit=W"});
        AUTO_FREE char *json = xasprintf("{\"a\":%s}", i ? "\"---\"" : "null");
        assert_example((struct example){AT("a"), json, DASHES});
    }
}

static void the_value_fills_its_key(UNUSED void **state)
{
    static const struct example examples[] = {
        {"text: Out, decimals: 1, unit: C, follow: t", "21.37", "text=Out&number=21.4&unit=C"},
        {"text: Out, unit: C, follow: t", "error", "text=error"},
        {"follow: t", "3 new", "text=3 new"},
        {WITH("as: text"), "007", "text=007"},
        {WITH("as: number"), "21,5 °C", "number=21.5&unit=°C"},
        {"follow: t", "$5", "text=$5"},
        {"follow: t", "192.168.100.200", "text=192.168.100.200"},
        {"follow: t", "1,234.5", "number=1234.5"},
        {"prefix: $, follow: t", "1 234 USD", "number=1234&prefix=$&unit=USD"},
        {"prefix: $, follow: t", "error", "text=error"},
        {"unit: W, follow: t", "1.5 kW", "number=1500&unit=W"},
        {"unit: W, follow: t", "170 Watt", "number=170&unit=W"},
        {WITH("scale: 0.001"), "1234", "number=1.234"},
        {WITH("scale: 0.1, offset: -273.15"), "2943 dK", "number=21.15"},
        {WITH("as: progress"), "40%", "progress=40"},
        {"progress: {max: 3000}, " WITH("as: progress"), "750", "progress=25"},
        {WITH("as: timer"), "0:01:30", "timer=90"},
        {"text: Wash, " WITH("as: timer, scale: 60"), "42", "text=Wash&timer=42m"},
        {WITH("as: timer"), "2026-01-01T12:05:00Z", "timer=5m"},
        {"timer: {done: Go}, " WITH("as: timer"), "0", "text=Go"},
        {"timer: {since: null}, " WITH("as: timer"), "2026-01-01T11:58:00Z", "timer=2m"},
        {WITH("as: timer, map: {idle: {text: Idle}}"), "idle", "text=Idle"},
        {"text: Now, " WITH("as: icon"), "sun", "text=Now&icon=sun"},
        {"clock: true, " WITH("as: text"), "Hi", "clock=true&text=Hi"},
        {"bitmap: ['#.', '.#'], fit: none, follow: t", "5",
         "{\"bitmap\": [\"#.\", \".#\"], \"number\": 5}"},
    };
    assert_examples(examples);
}

static void a_message_is_never_read_as_content_keys(UNUSED void **state)
{
    static const struct example examples[] = {
        {"follow: t", "{\"icon\":\"sun\"}", "{\"text\": \"{\\\"icon\\\":\\\"sun\\\"}\"}"},
        {WITH("as: progress, path: a"), "{\"a\":\"{\\\"value\\\":5}\"}", DASHES, "not a number"},
    };
    assert_examples(examples);
}

#define DOOR WITH("map: {'false': {text: Open, icon: door}, 'true': null, '2': Ajar}")

static void a_map_lays_keys_over_the_page_or_hides_it(UNUSED void **state)
{
    static const struct example examples[] = {
        {DOOR, "false", "text=Open&icon=door"},
        {DOOR, "False", "text=Open&icon=door"},
        {DOOR, "true", NULL},
        {DOOR, "2.0", "text=Ajar"},
        {DOOR, "other", "text=other"},
        {"unit: W, " WITH("map: {0: {text: Off}}"), "0", "text=Off"},
        {"icon: sun, unit: W, " WITH("map: {0: {icon: moon}}"), "0", "number=0&unit=W&icon=moon"},
        {"unit: W, " WITH("as: number, map: {err: {text: Fault}}"), "err", "text=Fault"},
        {WITH("as: icon, map: {clear-night: moon}"), "clear-night", "icon=moon"},
        {WITH("as: progress, scale: 2, map: {low: 25}"), "low", "progress=25"},
        {WITH("path: a, map: {'null': Gone}"), "{\"a\":null}", "text=Gone"},
    };
    assert_examples(examples);
}

static void limits_are_enforced(UNUSED void **state)
{
    AUTO_FREE char *longest = xasprintf("%0512d", 7), *too_long = xasprintf("%0513d", 7);
    AUTO_FREE char *huge = xasprintf("{\"a\":1%*s}", 128 * 1024, "");
    assert_example((struct example){"follow: t", longest, "number=7"});
    assert_example((struct example){"follow: t", too_long, DASHES, "at most 512"});
    assert_example((struct example){AT("a"), huge, DASHES, "more than 131072 bytes"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_find_their_value),
        cmocka_unit_test(a_message_of_no_use_is_explained),
        cmocka_unit_test(a_failed_sensor_gives_dashes),
        cmocka_unit_test(the_value_fills_its_key),
        cmocka_unit_test(a_message_is_never_read_as_content_keys),
        cmocka_unit_test(a_map_lays_keys_over_the_page_or_hides_it),
        cmocka_unit_test(limits_are_enforced),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
