/* Bytes into text, text into JSON, and base64. */
#include "daemon/util/charset.h"
#include "daemon/util/json.h"
#include "tests/unit/unit.h"

#define BYTES(literal) literal, sizeof(literal) - 1

struct encoded {
    const char *bytes;
    size_t size;
    const char *charset, *expected;
};

static void every_encoding_gives_clean_utf8(UNUSED void **state)
{
    static const struct encoded cases[] = {
        {BYTES(""), NULL, ""},
        {BYTES("\xef\xbb\xbfT\xc3\xbcr"), NULL, "Tür"},
        {BYTES("\xff\xfeT\0\xfc\0r\0"), NULL, "Tür"},
        {BYTES("\xfe\xff\0T\0\xfc\0r"), NULL, "Tür"},
        {BYTES("\xff\xfe\0\0\xfc\0\0\0"), NULL, "ü"},
        {BYTES("T\0\xfc\0r\0"), NULL, "Tür"},
        {BYTES("\0T\0\xfc\0r"), NULL, "Tür"},
        {BYTES("\xff\xfe\xfc\0"), "utf-8", "ü"},
        {BYTES("7 \x80"), "ISO-8859-1", "7 €"},
        {BYTES("\xf0\xd2\xc9"), "koi8-r", "При"},
        {BYTES("Vi\352t"), "windows-1258", "Viêt"},
        {BYTES("Vi\xd6t"), "TCVN", "Việt"},
        {BYTES("\xf9\xec\xe5\xed"), "windows-1255", "שלום"},
        {BYTES("a\r\nb\rc\n"), NULL, "a\nb\nc\n"},
    };
    for (const struct encoded *it = cases; it < cases + COUNT_OF(cases); it++) {
        struct error err;
        AUTO_FREE char *text = charset_decode(it->bytes, it->size, it->charset, NULL, &err);
        assert_string_equal(text ? text : err.text, it->expected);
    }
}

static void bytes_that_are_not_text_are_refused_with_the_cause(UNUSED void **state)
{
    static const struct encoded cases[] = {
        {BYTES("T\xfcr"), NULL, "byte 2 (0xFC) is not UTF-8"},
        {BYTES("\xc0\x80"), NULL, "not UTF-8"},
        {BYTES("\xed\xa0\x80"), NULL, "not UTF-8"},
        {BYTES("x\xe2\x82"), NULL, "byte 2"},
        {BYTES("x\0y"), NULL, "NUL"},
        {BYTES("\xff\xfeT\0r"), NULL, "not valid UTF-16LE"},
        {BYTES("x"), "klingon", "\"klingon\" is not known"},
        {BYTES("x"), "ascii//IGNORE", "is not known"},
        {BYTES("x"), "?", "is not known"},
    };
    for (const struct encoded *it = cases; it < cases + COUNT_OF(cases); it++) {
        struct error err;
        assert_null(charset_decode(it->bytes, it->size, it->charset, NULL, &err));
        assert_contains(err.text, it->expected);
    }
}

static void a_bad_byte_is_placed_on_its_line(UNUSED void **state)
{
    struct error err;
    struct text_spot spot;
    assert_null(charset_decode(BYTES("x\r\ny\r\né \xfc\n"), NULL, &spot, &err));
    assert_int_equal(spot.line, 3);
    assert_int_equal(spot.column, 3);
}

static void scrubbing_keeps_what_is_valid(UNUSED void **state)
{
    AUTO_FREE char *text = charset_scrub("\xffü\xe2\x82");
    assert_string_equal(text, "?ü?\?");
}

static const char *const spoilt_json[][2] = {
    {"{'text': 'hi'}", "to_json"},
    {"'{\"text\": 1}'", "cmd.exe"},
    {"{“text”: 1}", "curly"},
    {"{text: hi}", "a shell may have removed"},
    {"{text: \"hi\"}", "a key in double quotes"},
    {"hello", "send an object"},
    {"{\"text\": 1,\n}", "line 2"},
    {"{\"text\":\"“a”\",}", "trailing comma"},
    {"{\"chart\": [1, 2, ]}", "trailing comma"},
    {"{\"number\": NaN,}", "column 16, near '}': a trailing comma"},
    {"```json\n{}\n```", "Markdown"},
    {"{\u00a0\"text\": 1}", "no-break spaces"},
    {"// Hall\n{}", "no comments"},
    {"{\"text\": 1 /* one */}", "no comments"},
    {"{\"text\": 1} # one", "no comments"},
    {"{\"text\": \"a\\u0000\"}", "a NUL"},
    {"{\"a\\u0000\": 1}", "a NUL"},
    {"{\"number\": , \"unit\": \"W\"}", "has no value"},
    {"{\"number\": 21,5}", "decimals take a point"},
    {"{\"number\": 21,05, \"unit\": \"W\"}", "decimals take a point"},
    {"{\"number\": 1e999}", "too large; send a smaller one"},
    {"{\"number\": 123456789012345678901}", "too large; put it in quotes"},
    {"{\"hold\": True}", "near 'True': this is no value"},
    {"{\"text\": Nancy}", "near 'Nancy': this is no value"},
    {"{\"text\": \"a\nb\"}", "line end as \\n"},
    {"{\"text\": \"a\tb\"}", "a tab"},
    {"{\"text\": \"C:\\data\"}", "backslash"},
    {"{\"text\": \"\\ud83d\"}", "half of a character"},
    {"{\"text\": \"a \"b\" c\"}", "write a quote as"},
    {"{\"text\" 1}", "a colon"},
    {"{\"text\": \"a", "closing quote"},
    {"{\"text\": \"a\"", "add the closing bracket"},
    {"{\"text\": 1}}", "more follows"},
    {"[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]", "16 levels"},
};

static void spoilt_json_gets_advice_that_fits(UNUSED void **state)
{
    struct error err;
    for (size_t i = 0; i < COUNT_OF(spoilt_json); i++) {
        assert_null(json_parse(spoilt_json[i][0], &err));
        assert_contains(err.text, spoilt_json[i][1]);
    }
    assert_null(json_parse("{\"speed\": 5, text: 1}", &err));
    assert_null(strstr(err.text, "decimals"));
}

static void nan_and_infinity_become_strings_and_texts_stay_whole(UNUSED void **state)
{
    struct error err;
    AUTO(json_decref) json_t *json = json_parse("[NaN, -Infinity,inf ,\"\\\", NaN]\"]", &err);
    AUTO_FREE char *text = json_dumps(json, JSON_COMPACT);
    assert_string_equal(text ? text : err.text, "[\"NaN\",\"-Infinity\",\"inf\",\"\\\", NaN]\"]");
}

static void a_json_scalar_reads_as_it_was_typed(UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"4200", "4200"}, {"-2.5", "-2.5"}, {"21.3", "21.3"},
        {"21.0", "21.0"}, {"true", "true"}, {"\"\\\"[[[[[[[[[[[[[[[[[\"", "\"[[[[[[[[[[[[[[[[["},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error err;
        AUTO(json_decref) json_t *json = json_parse(cases[i][0], &err);
        AUTO_FREE char *text = json ? json_as_text(json, &err) : NULL;
        assert_string_equal(text ? text : err.text, cases[i][1]);
    }
}

static void base64_takes_both_alphabets_and_nothing_else(UNUSED void **state)
{
    static const char *const spellings[] = {"+/8=", "-_8", " +/\r\n8 =\n"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        AUTO(buffer_clear) struct buffer out = {0};
        assert_true(base64_decode(spellings[i], &out));
        assert_int_equal(out.size, 2);
        assert_memory_equal(out.bytes, "\xfb\xff", 2);
    }
    AUTO(buffer_clear) struct buffer out = {0};
    assert_false(base64_decode("ab?d", &out));
    assert_false(base64_decode("ab==cd", &out));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_clean_utf8),
        cmocka_unit_test(bytes_that_are_not_text_are_refused_with_the_cause),
        cmocka_unit_test(a_bad_byte_is_placed_on_its_line),
        cmocka_unit_test(scrubbing_keeps_what_is_valid),
        cmocka_unit_test(spoilt_json_gets_advice_that_fits),
        cmocka_unit_test(nan_and_infinity_become_strings_and_texts_stay_whole),
        cmocka_unit_test(a_json_scalar_reads_as_it_was_typed),
        cmocka_unit_test(base64_takes_both_alphabets_and_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
