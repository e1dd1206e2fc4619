/* The parts of the Home Assistant front end that need no broker. */
#include "api/homeassistant/devices.h"
#include "api/homeassistant/page_options.h"
#include "api/homeassistant/preview.h"
#include "tests/unit/daemon/stand.h"

struct watched {
    struct stand *stand;
    struct preview preview;
    int64_t due_us;
};

static bool update(struct watched *it)
{
    struct stand *stand = it->stand;
    it->due_us = NEVER;
    return preview_update(&it->preview, display_panel(stand->display, 0), stand->now_us,
                          STAND_WALL_US + stand->now_us, &it->due_us);
}

/* Sends the command, if any; and counts the images of that many seconds, asking at each. */
static int images_after(struct watched *it, const char *command, const char *payload, int seconds)
{
    int count = 0;
    if (command)
        stand_send(it->stand, "p", command, payload);
    for (int i = 0; i < seconds; i++) {
        count += update(it);
        stand_run(it->stand, 1);
    }
    return count;
}

static int set_up(void **state)
{
    struct watched *it = *state = NEW(struct watched);
    it->stand = stand_new("chains: {p: {chip: tm1680, i2c: sim, modules: 2}}");
    return 0;
}

static int tear_down(void **state)
{
    struct watched *it = *state;
    preview_clear(&it->preview);
    stand_free(it->stand);
    free(it);
    return 0;
}

static void a_flood_gives_an_image_every_ten_seconds_and_then_the_last(void **state)
{
    struct watched *it = *state;
    int64_t start_us = it->stand->now_us;
    for (int second = 0; second < 25; second++) {
        AUTO_FREE char *text = xasprintf("%d", second);
        assert_int_equal(images_after(it, "text", text, 1), second % 10 == 0);
    }
    assert_int_equal(it->due_us, start_us + 30 * US_PER_S);
    stand_run(it->stand, 5);
    assert_true(update(it));
    assert_int_equal(images_after(it, "text", "24", 20), 0);
    assert_int_equal(it->due_us, NEVER);
}

static void only_a_change_of_what_is_held_gives_an_image(void **state)
{
    static const char clock[] = "{\"clock\": \"%H:%M:%S\"}";
    static const struct {
        const char *command, *payload;
        int images;
    } steps[] = {
        {"text", "A text that is too long to stand", 1},
        {"text", "A text that is too long to stand", 0},
        {"speed", "50", 0},
        {"show", clock, 1},
        {"show", clock, 0},
        {"brightness", "20", 0},
        {"pages/a", "A", 1},
        {"next", "", 0},
        {"pages/b", "{\"text\": \"B\", \"ttl\": 30}", 2},
        {"notify", "Door", 2},
        {"power", "off", 1},
        {"text", "Unseen", 0},
        {"power", "on", 1},
        {"test", "all", 1},
        {"clear", "", 1},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        if (images_after(*state, steps[i].command, steps[i].payload, 61) != steps[i].images)
            fail_msg("step %zu should give %d images", i, steps[i].images);
}

static void an_image_goes_again_only_if_the_broker_has_lost_it(void **state)
{
    struct watched *it = *state;
    assert_int_equal(images_after(it, "show", "{\"clock\": true}", 120), 1);
    preview_note_retained(&it->preview, it->preview.png.bytes, it->preview.png.size);
    assert_int_equal(images_after(it, NULL, NULL, 20), 0);
    preview_note_retained(&it->preview, NULL, 0);
    assert_int_equal(images_after(it, NULL, NULL, 20), 1);
}

static void the_web_page_is_named_only_where_it_can_be_reached(UNUSED void **state)
{
    static const struct {
        const char *listening;
        size_t host_count;
        const char *url;
    } cases[] = {
        {"http://192.0.2.7:1680/", 0, "http://192.0.2.7:1680/"},
        {"http://[2001:db8::7]:80/", 0, "http://[2001:db8::7]:80/"},
        {"http://0.0.0.0:1680/", 2, "http://hall.example:1680/"},
        {"http://[::]:1680/", 2, "http://hall.example:1680/"},
        {"http://0.0.0.0:1680/", 1, "none"},
        {"http://[::]:1680/", 0, "none"},
        {"http://127.0.0.1:1680/", 2, "none"},
        {"http://[::1]:1680/", 2, "none"},
        {"http://[fe80::1%eth0]:1680/", 0, "none"},
    };
    char *hosts[] = {(char[]){"localhost"}, (char[]){"hall.example"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct http_settings settings = {.hosts = hosts, .host_count = cases[i].host_count};
        AUTO_FREE char *url = web_page_url(cases[i].listening, &settings);
        assert_string_equal(url ? url : "none", cases[i].url);
    }
}

/* Brings the options up to date as the front end does. Returns how often they changed. */
static int options_after(struct stand *stand, struct page_options *options, const char *command,
                         const char *payload, int minutes)
{
    stand_send(stand, "p", command, payload);
    int count = 0;
    for (int i = 0; i < minutes; i++) {
        const struct playlist *playlist = panel_playlist(display_panel(stand->display, 0));
        count += page_options_grow(options, playlist, stand->now_us);
        count += page_options_shrink(options, playlist, stand->now_us);
        stand_run(stand, 60);
    }
    return count;
}

static void assert_offered(const struct page_options *options, const char *expected)
{
    AUTO_FREE char *offered = json_dumps(options->offered, JSON_COMPACT);
    assert_string_equal(offered, expected);
}

static void page_options_grow_at_once_and_shrink_together_after_half_an_hour(void **state)
{
    struct stand *stand = ((struct watched *)*state)->stand;
    struct page_options options = {0};
    assert_int_equal(options_after(stand, &options, "pages/a", "A", 1), 1);
    assert_int_equal(options_after(stand, &options, "pages/b", "B", 1), 1);
    assert_int_equal(options_after(stand, &options, "text", "Hi", 60), 1);
    assert_offered(&options, "[\"(own)\",\"a\",\"b\"]");
    assert_int_equal(options.shrink_us, NEVER);

    for (int i = 0; i < 55; i++) {
        assert_int_equal(options_after(stand, &options, "pages/b", "", 1), 0);
        assert_int_equal(options_after(stand, &options, "pages/b", "B", 1), 0);
    }
    assert_int_equal(options_after(stand, &options, "pages/a", "", 20), 0);
    assert_int_equal(options_after(stand, &options, "text", "", 10), 0);
    assert_int_equal(options_after(stand, &options, "pages/b", "B", 60), 1);
    assert_offered(&options, "[\"b\"]");
    page_options_clear(&options);
}

static void page_options_stay_few_however_many_names_pass(void **state)
{
    struct stand *stand = ((struct watched *)*state)->stand;
    struct page_options options = {0};
    for (int i = 0; i < 2 * PAGE_OPTIONS_MAX; i++) {
        AUTO_FREE char *command = xasprintf("pages/%d", i);
        stand_send(stand, "p", "clear", "");
        stand_send(stand, "p", command, "Hi");
        page_options_grow(&options, panel_playlist(display_panel(stand->display, 0)), 0);
        assert_string_equal(json_string_value(json_array_get(options.offered, 0)),
                            command + strlen("pages/"));
    }
    assert_int_equal(json_array_size(options.offered), PAGE_OPTIONS_MAX);
    page_options_clear(&options);
}

#define WITH_PANEL(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_PANEL(a_flood_gives_an_image_every_ten_seconds_and_then_the_last),
        WITH_PANEL(only_a_change_of_what_is_held_gives_an_image),
        WITH_PANEL(an_image_goes_again_only_if_the_broker_has_lost_it),
        WITH_PANEL(page_options_grow_at_once_and_shrink_together_after_half_an_hour),
        WITH_PANEL(page_options_stay_few_however_many_names_pass),
        cmocka_unit_test(the_web_page_is_named_only_where_it_can_be_reached),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
