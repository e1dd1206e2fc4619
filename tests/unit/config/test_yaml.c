/* The file, its encoding and its YAML. */
#include "daemon/util/buffer.h"
#include "tests/unit/config/describe.h"
#include "tests/unit/config/scratch.h"

static void syntax_errors_give_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {"http:\n^\tlisten: 80\n", "a tab", "use spaces"},
        {"mqtt:\n  host: a\n^\tport: 1\n", "a tab", "use spaces"},
        {"mqtt:\n  ^\thost: a\n", "a tab", "use spaces"},
        {"mqtt:\n^\u00a0\u00a0host: a\n", "no-break space", "use plain spaces"},
        {"node:^\u00a0hall\nmqtt:\n  port: 1\n", "no-break space", "a plain space"},
        {"node^\u00a0: hall\n", "no-break space", "a plain space"},
        {"node: a\n^---\nnode: b\n", "second document", "remove the ---"},
        {"http:\n  hosts: ^[a, b\nnode: a\n", "[ is not closed", "add the ]"},
        {"mqtt: ^{host: a\nnode: a\n", "{ is not closed", "add the }"},
        {"node: ^\"hall\nmqtt:\n", "quote is not closed", "add the closing"},
        {"node: a\n^mqtt\nhttp:\n", "not `key: value`", "add a colon"},
        {"mqtt:\n  host: a\n    port^: 1\n", "a colon cannot", "line this key up"},
        {"mqtt:\n    host: a\n  ^port: 1\n", "does not line up", "indentation"},
        {"http:\n  hosts:\n    - a\n    ^b: c\n", "does not line up", "indentation"},
        {"http: {^hosts:[a, b]}\n", "runs into what follows", "add a space"},
        {"  node: a\n^mqtt:\n", "does not belong", "at the margin"},
        {"node: ^@hall\n", "cannot start with", "in quotes"},
        {"node: \"a^\\q\"\n", "backslash", "single quotes"},
        {"http: {hosts: [a, ^, b]}\n", "value is missing", "stray comma"},
        {"node: a\nmqtt: ^\a\n", "control character", "remove it"},
        {"node: ^\"a\\0b\"\n", "NUL", "remove it"},
        {"node: ^!secret name\n", "tags", "write the value itself"},
        {"^%YAML 9.9\n---\n", "not YAML (found incompatible", "check the"},
        {"http:\n  listen: ^[::1]:1680\n", "IPv6", "in quotes"},
        {"^[a, b]: c\n", "single word", "remove the brackets"},
    };
    assert_all_refused(mistakes);
}

static void wrong_keys_and_shapes_give_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {"node: a\nhttp:\n^node: b\n", "\"node\" is already on line 1", "remove or rename"},
        {"mqtt: {port: 1, ^Port: 2}\n", "already on line 1, as \"port\"", "remove one"},
        {"^chians:\n", "\"chians\" is not known", "did you mean \"chains\"?"},
        {"http:\n  ^token-file: a\n", "is not known", "did you mean \"token_file\"?"},
        {"mqtt:\n^port: 1\n", "is not known here", "use one of node, http, mqtt, "},
        {"mqtt: {^port:1883}\n", "\"port:\" runs into its value", "add a space"},
        {"mqtt: {port: 1, ^2}\n", "\"2\" is not known", "[brackets]"},
        {"^node:hall\n", "a single value does not fit", "a space after each colon"},
        {"chains:\n  ^- chip: tm1680\n", "chains: a list does not fit", "no dashes"},
        {"node: ^[a, b]\n", "node: a list does not fit", "a single value"},
        {"node: ^{a: b}\n", "node: keys do not fit", "a single value"},
        {"^node:\n", "value is missing", "remove the key"},
        {"^node: ~\n", "value is missing", "remove the key"},
        {"node: ^\"a\\nb\\e\"\n", "\"a b \" cannot be a name", "use 1 to 64 of"},
        {"node: ^*name\n", "*name has no anchor", "put &name"},
        {"http: &a {hosts: ^*a}\n", "*a has no anchor", "that ends above"},
        {"mqtt: {<<: ^word}\n", "only keys can be merged", "<<: *ANCHOR"},
    };
    assert_all_refused(mistakes);
}

static void anchors_aliases_and_merges_work(UNUSED void **state)
{
    AUTO(config_free)
    struct config *config =
        load("chains:\n"
             "  a: &first {chip: tm1640, gpio: &pi pinctrl-rp1, clock: 1, data: 2}\n"
             "  b: {clock: 3, <<: *first, data: [4, 5]}\n"
             "  c: {<<: [{clock: 6, data: 7}, *first], gpio: *pi}\n"
             "panels:\n"
             "  one: &both {modules: [a, c]}\n"
             "  two: *both\n");
    assert_chains(config, "a tm1640 generic-16digit x1 gpio=pinctrl-rp1 clock=1 data=2\n"
                          "b tm1640 generic-16digit x2 gpio=pinctrl-rp1 clock=3 data=4+5\n"
                          "c tm1640 generic-16digit x1 gpio=pinctrl-rp1 clock=6 data=7\n");
    assert_panels(config, "one 32x1 digits: a.0@0,0 c.0@16,0\n"
                          "two 32x1 digits: a.0@0,0 c.0@16,0\n");
}

static void blow_ups_are_refused(UNUSED void **state)
{
    assert_refused((struct mistake){"node: [[[[[[[[[[[[[[[^[[[[", "more than 16 deep", "remove"});
    assert_refused((struct mistake){"a: &a [x, x, x, x, x, x, x, x, x, x]\n"
                                    "b: &b [*a, *a, *a, *a, *a, *a, *a, *a, *a, *a]\n"
                                    "c: &c [*b, *b, *b, *b, *b, *b, *b, *b, *b, *b]\n"
                                    "d: &d [*c, *c, *c, *c, *c, *c, *c, *c, *c, *c]\n"
                                    "e: &e [*d, *d, *d, *d, *d, *d, *d, ^*d, *d, *d]\n",
                                    "passes 100000 values", "remove some"});

    AUTO(buffer_clear) struct buffer keys = {0}, anchors = {0};
    for (int i = 0; i <= 1024; i++) {
        buffer_printf(&keys, "%sk%d: 1\n", i == 1024 ? "^" : "", i);
        buffer_printf(&anchors, "- %s&a%d x\n", i == 1024 ? "^" : "", i);
    }
    assert_refused((struct mistake){keys.bytes, "more than 1024 keys", "remove some"});
    assert_refused((struct mistake){anchors.bytes, "more than 1024 anchors", "remove some"});
}

static void file_may_be_one_mebibyte_and_no_more(UNUSED void **state)
{
    AUTO_FREE char *blanks = xasprintf("^%*s", 1024 * 1024 + 1, "");
    assert_refused((struct mistake){blanks, "larger than 1024 KiB", "check the path"});
    config_free(load(blanks + 2));
}

static void unreadable_file_is_named(UNUSED void **state)
{
    struct error err = refusal_of((struct config_source){"config/absent.yaml"});
    assert_string_equal(err.text, "config/absent.yaml:1:1: the file cannot be read "
                                  "(No such file or directory); check the path");
    err = refusal_of((struct config_source){"config"});
    assert_contains(err.text, "config:1:1: the file cannot be read (Is a directory)");

    AUTO_FREE char *long_path = xasprintf("config/%0600d", 0);
    err = refusal_of((struct config_source){long_path});
    assert_contains(err.text, "; check the path");
}

static void files_saved_on_windows_read_as_clean_ones(UNUSED void **state)
{
    static const char utf8[] = "\xef\xbb\xbfmqtt:\r\n  port: 7\r\n";
    static const uint_least16_t utf16[] = u"\ufeffmqtt:\r\n  port: 7\r\n";
    const struct {
        const void *bytes;
        size_t size;
    } files[] = {{utf8, sizeof utf8 - 1}, {utf16, sizeof utf16 - 2}, {utf16 + 1, sizeof utf16 - 4}};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *path = scratch_write("saved.yaml", files[i].bytes, files[i].size);
        AUTO(config_free) struct config *config = load_from((struct config_source){path});
        assert_int_equal(config->mqtt.port, 7);
    }
    assert_refused((struct mistake){"mqtt:\r\n  port: ^x\r\n", "\"x\" does not fit", "number"});
    assert_refused((struct mistake){"node: a\n# T^\xfcr\n", "is not UTF-8", "as UTF-8"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(syntax_errors_give_place_and_fix),
        cmocka_unit_test(wrong_keys_and_shapes_give_place_and_fix),
        cmocka_unit_test(anchors_aliases_and_merges_work),
        cmocka_unit_test(blow_ups_are_refused),
        cmocka_unit_test(file_may_be_one_mebibyte_and_no_more),
        cmocka_unit_test(unreadable_file_is_named),
        cmocka_unit_test(files_saved_on_windows_read_as_clean_ones),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
