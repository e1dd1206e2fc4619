/*
 * Two displays get the same random commands at the same times, and one is also reloaded and
 * restarted. Their states, receipts and frames must agree at every step, even in mid-scroll.
 */
#include "api/view/view.h"
#include "tests/unit/daemon/stand.h"

#define CONFIG(more)                                                      \
    "chains: {a: {chip: tm1681, gpio: sim, modules: 2, cascade: true},\n" \
    "         d: {chip: tm1616, gpio: sim, modules: 1}}\n"                \
    "panels: {" more "under: {modules: a},\n"                             \
    "  over: {modules: a.1, canvas: {group: wall, width: 96, x: 32}},\n"  \
    "  digits: {modules: d, content: idle}}\n"

enum { SEEDS = 25, STEPS = 200 };

static const char *const configs[] = {CONFIG(""), CONFIG("spare: {modules: a.0}, ")};
static const char *const panels[] = {"under", "over", "digits"};
/* A # in a payload stands for a random digit. */
static const char *const commands[][2] = {
    {"text", "Reading number # has to scroll"},
    {"text", ""},
    {"show", "{\"number\": #.#5, \"unit\": \"C\", \"icon\": \"sun\", \"ttl\": #}"},
    {"show", "{\"clock\": {\"blink\": true}, \"duration\": #}"},
    {"show", "{\"bitmap\": \"..##\", \"invert\": true}"},
    {"pages/a", "{\"text\": \"Page a, which bounces: #\", \"scroll\": \"bounce\", \"speed\": 1#}"},
    {"pages/b", "{\"progress\": ##, \"ttl\": 2#, \"repeat\": 2}"},
    {"pages/c", "{\"chart\": [#, #, #]}"},
    {"pages/a", ""},
    {"page", "b"},
    {"next", ""},
    {"notify", "{\"text\": \"News # that is long\", \"id\": \"#\", \"priority\": #}"},
    {"notify", "{\"text\": \"Held at # degrees\", \"id\": \"h\", \"hold\": true, \"ttl\": 1#}"},
    {"notify", "{\"text\": \"#\", \"id\": \"w\", \"wake\": false}"},
    {"dismiss", ""},
    {"brightness", "#0"},
    {"speed", "#.5"},
    {"blink", "#"},
    {"power", "on"},
    {"power", "off"},
    {"light", "{\"flash\": #}"},
    {"test", "walk"},
    {"test", "off"},
    {"clear", ""},
};

static void send_random(struct stand *const *stands, unsigned *seed)
{
    const char *const *command = commands[rand_r(seed) % COUNT_OF(commands)];
    const char *panel = panels[rand_r(seed) % COUNT_OF(panels)];
    const char *group = rand_r(seed) % 2 ? "wall" : NULL;
    AUTO_FREE char *payload = xstrdup(command[1]);
    for (char *c = payload; !strstr(payload, "bitmap") && (c = strchr(c, '#'));)
        *c = '0' + rand_r(seed) % 10;
    for (int i = 0; i < 2; i++) {
        stands[i]->group = group;
        stand_try(stands[i], panel, command[0], payload, &(struct error){0});
    }
}

static void drop_what_a_restart_drops(struct stand *stand)
{
    display_refresh(stand->display, stand->now_us);
    display_dismiss_orphans(stand->display, NULL);
    for (size_t i = 0; i < display_panel_count(stand->display); i++) {
        panel_test(display_panel(stand->display, i), PATTERN_OFF, 0);
        panel_flash(display_panel(stand->display, i), 0);
    }
    display_refresh(stand->display, stand->now_us);
}

static void assert_alike(struct stand *const *stands)
{
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        AUTO_FREE char *expected =
            view_dump(view_panel(display_find(stands[0]->display, panels[i])));
        AUTO_FREE char *found = view_dump(view_panel(display_find(stands[1]->display, panels[i])));
        assert_string_equal(found, expected);
    }
    for (size_t i = 0; i < stands[0]->config->topology.chain_count; i++)
        assert_memory_equal(stands[1]->chains[i].frames, stands[0]->chains[i].frames,
                            stands[0]->config->topology.chains[i].module_count *
                                sizeof(struct module_frame));
    AUTO_FREE char *receipts = buffer_take(&stands[0]->receipts);
    assert_receipts(stands[1], receipts);
}

static void take_random_step(struct stand *const *stands, unsigned *seed)
{
    int choice = rand_r(seed) % 20;
    const char *config = configs[rand_r(seed) % COUNT_OF(configs)];
    double seconds = rand_r(seed) % 3000 / 1000.0;
    if (choice < 10) {
        send_random(stands, seed);
    } else if (choice < 16) {
        stand_run(stands[0], seconds);
        stand_run(stands[1], seconds);
    } else if (choice < 19) {
        stand_reload(stands[1], config);
    } else {
        drop_what_a_restart_drops(stands[0]);
        stand_restart(stands[1], config);
    }
}

static void reloads_and_restarts_make_no_difference(UNUSED void **state)
{
    for (unsigned first = 1; first <= SEEDS; first++) {
        AUTO(stand_free) struct stand *calm = stand_new(configs[0]);
        AUTO(stand_free) struct stand *disturbed = stand_new(configs[0]);
        struct stand *const stands[] = {calm, disturbed};
        print_message("seed %u\n", first);
        for (unsigned step = 0, seed = first; step < STEPS; step++) {
            take_random_step(stands, &seed);
            assert_alike(stands);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reloads_and_restarts_make_no_difference),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
