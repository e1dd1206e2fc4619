/* Timers and moving bars. Panel p is under test, and its twin shows what is expected. */
#include "daemon/state/saver.h"
#include "tests/unit/daemon/stand.h"

#define CHAINS(board)                                                                 \
    "boards: {b: {chip: tm1640, " board "}}\n"                                        \
    "chains: {a: {chip: tm1640, board: b, gpio: sim, modules: 1}, b: {chip: tm1640, " \
    "board: b, gpio: sim, modules: 1}}\n"
#define FOUR CHAINS("digits: 4, colons: 1")
#define PANELS(keys) "panels: {p: {modules: a" keys "}, twin: {modules: b}}\n"
#define PLAIN FOUR PANELS("")
#define WITH(content) FOUR PANELS(", content: " content)
#define MATRIX                                                                                  \
    "chains: {a: {chip: tm1681, gpio: sim, modules: 1}, b: {chip: tm1681, gpio: sim, modules: " \
    "1}}\n" PANELS("")
#define YEAR_S (365 * 24 * 3600.0)

#define STAND(yaml) AUTO(stand_free) struct stand *stand = stand_new(yaml)
#define assert_like(stand, content)                         \
    do {                                                    \
        stand_send(stand, "twin", "show", content);         \
        AUTO_FREE char *expected = cells_of(stand, "twin"); \
        assert_cells(stand, expected);                      \
    } while (0)
#define assert_cells(stand, expected)                 \
    do {                                              \
        AUTO_FREE char *found = cells_of(stand, "p"); \
        assert_string_equal(found, expected);         \
    } while (0)
#define assert_reads(stand, text) assert_like(stand, "{\"text\": \"" text "\"}")

typedef void changer(struct stand *stand, const char *yaml);
static changer *const changers[] = {stand_reload, stand_restart, NULL};

/* Text art would not tell one digit from another. */
static char *cells_of(const struct stand *stand, const char *panel)
{
    AUTO(bitmap_free)
    struct bitmap *area = display_read(stand->display, display_find(stand->display, panel));
    struct buffer text = {0};
    for (int i = 0; i < area->width * area->height; i++)
        buffer_printf(&text, "%x ", area->cells[i]);
    return buffer_take(&text);
}

static uint64_t saved_digest(const struct stand *stand)
{
    AUTO(json_decref) json_t *saved = stand_save(stand);
    return state_digest(saved).content;
}

static void show_timer(struct stand *stand, const char *timer)
{
    AUTO_FREE char *content = xasprintf("{\"timer\": %s}", timer);
    stand_send(stand, "p", "show", content);
}

static void a_countdown_rounds_up_and_ends_once(UNUSED void **state)
{
    STAND(PLAIN);
    show_timer(stand, "\"1m30s\"");
    stand_run(stand, 0.999);
    assert_reads(stand, "1:30");
    stand_run(stand, 89);
    assert_reads(stand, "0:01");
    assert_receipts(stand, "");
    stand_run(stand, 0.001);
    assert_reads(stand, "0:00");
    stand_run(stand, 1000);
    assert_receipts(stand, " timer");
    assert_int_equal(stand->wake_ups, 90);
}

static void the_form_suits_the_time_and_the_digits(UNUSED void **state)
{
    static const char *const cases[][3] = {
        {PLAIN, "3599", "59:59"},
        {PLAIN, "3601", "1h01"},
        {PLAIN, "\"9:59:01\"", "10h"},
        {PLAIN, "\"47h1s\"", "2d"},
        {PLAIN, "\"366d\"", "366d"},
        {PLAIN, "{\"since\": \"10:00:01\"}", "1h59"},
        {PLAIN, "{\"since\": \"12:01\"}", "23h"},
        {PLAIN, "{\"since\": \"2026-01-02\"}", "0:00"},
        {PLAIN, "{\"until\": \"11:00\"}", "23h"},
        {PLAIN, "\"2026-01-01T13:05:00+01:00\"", "5:00"},
        {PLAIN, "\"unavailable\"", "--:--"},
        {CHAINS("digits: 4, points: none") PANELS(""), "45", "0045"},
        {CHAINS("digits: 6") PANELS(""), "\"36:00:00\"", "36:00:00"},
        {CHAINS("digits: 8, points: none") PANELS(""), "\"90m\"", "1 30 00"},
        {MATRIX, "\"90m\"", "1:30:00"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        STAND(cases[i][0]);
        show_timer(stand, cases[i][1]);
        AUTO_FREE char *text = xasprintf("{\"text\": \"%s\"}", cases[i][2]);
        assert_like(stand, text);
    }
}

/* Checks that the picture is the same just before each wake-up, and differs after it. */
static void assert_wakes_only_for_changes(struct stand *stand, int count)
{
    for (int i = 0; i < count; i++) {
        assert_true(stand->wake_us != NEVER);
        AUTO_FREE char *before = cells_of(stand, "p");
        stand->now_us = stand->wake_us - 1;
        display_refresh(stand->display, stand->now_us);
        assert_cells(stand, before);
        stand_run(stand, 1e-6);
        AUTO_FREE char *after = cells_of(stand, "p");
        assert_string_not_equal(before, after);
    }
}

static void it_wakes_exactly_when_its_picture_changes(UNUSED void **state)
{
    STAND(PLAIN);
    show_timer(stand, "\"11d0.3s\"");
    assert_wakes_only_for_changes(stand, 10 + 38 + 9 * 60 + 3600);
    assert_true(stand->wake_us == NEVER);
    show_timer(stand, "{\"since\": \"2026-01-12T12:00:05Z\"}");
    assert_wakes_only_for_changes(stand, 3600 + 9 * 60 + 38 + 10);
    assert_reads(stand, "12d");
}

static void a_hidden_timer_wakes_once_and_names_its_place(UNUSED void **state)
{
    STAND(WITH("{timer: 10}"));
    stand_send(stand, "p", "power", "off");
    stand_send(stand, "p", "pages/tea", "{\"timer\": 20, \"ttl\": 20}");
    stand_send(stand, "p", "pages/rice", "{\"timer\": 10}");
    stand_send(stand, "p", "pages/gone", "{\"timer\": 21, \"ttl\": 20}");
    stand_send(stand, "p", "notify", "{\"timer\": 30, \"id\": \"egg\", \"wake\": false}");
    display_refresh(stand->display, stand->now_us);
    stand_run(stand, 100);
    assert_receipts(stand, "egg queued,  timer, rice timer, tea timer, egg timer");
    assert_int_equal(stand->wake_ups, 3);
}

static void a_paused_timer_stands_still(UNUSED void **state)
{
    static const char *const timers[] = {"{\"left\": 60, \"paused\": true}",
                                         "{\"until\": \"12:01\", \"paused\": true}",
                                         "{\"since\": \"11:59\", \"paused\": true}"};
    for (size_t i = 0; i < COUNT_OF(timers); i++) {
        STAND(PLAIN);
        show_timer(stand, timers[i]);
        stand_run(stand, 100);
        stand_reboot(stand, PLAIN, 100);
        assert_reads(stand, "1:00");
        assert_int_equal(stand->wake_ups, 0);
        assert_receipts(stand, "");
    }
}

static void done_replaces_the_timer_and_scrolls_from_its_start(UNUSED void **state)
{
    STAND(MATRIX);
    stand_send(stand, "p", "show",
               "{\"text\": \"Tea\", \"timer\": {\"left\": 5, \"done\": \"The tea is ready\"}}");
    stand_run(stand, 5);
    assert_reads(stand, "The tea is ready");
    stand_run(stand, 2);
    stand_restart(stand, MATRIX);
    assert_reads(stand, "The tea is ready");
}

static void only_a_timer_with_a_date_follows_the_clock(UNUSED void **state)
{
    STAND(PLAIN);
    show_timer(stand, "600");
    stand_step_clock(stand, 3600);
    stand_step_clock(stand, -7200);
    assert_reads(stand, "10:00");
    show_timer(stand, "{\"until\": \"11:10\", \"done\": \"End\"}");
    stand_step_clock(stand, 60);
    assert_reads(stand, "9:00");
    stand_step_clock(stand, 600);
    assert_reads(stand, "End");
    assert_receipts(stand, " timer");
    stand_step_clock(stand, -120);
    assert_reads(stand, "1:00");
    stand_run(stand, 100);
    assert_receipts(stand, "");
}

static void a_date_waits_for_the_clock_to_be_set(UNUSED void **state)
{
    STAND(PLAIN);
    stand_reboot(stand, WITH("{timer: {until: \"12:30\"}}"), -50 * YEAR_S);
    stand_run(stand, 60);
    assert_reads(stand, "--:--");
    assert_int_equal(stand->wake_ups, 0);
    stand_step_clock(stand, 50 * YEAR_S);
    assert_reads(stand, "29:00");
}

static void a_timer_runs_on_and_fires_once_across_changes(UNUSED void **state)
{
    static const char *const cases[][2] = {
        {PLAIN, "90"},
        {PLAIN, "{\"until\": \"12:01:30\"}"},
        {WITH("{timer: 90}")},
        {WITH("{timer: {until: \"12:01:30\"}}")},
    };
    for (changer *const *change = changers; *change; change++) {
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            STAND(cases[i][0]);
            if (cases[i][1])
                show_timer(stand, cases[i][1]);
            stand_run(stand, 30);
            (*change)(stand, cases[i][0]);
            assert_reads(stand, "1:00");
            stand_run(stand, 70);
            (*change)(stand, cases[i][0]);
            assert_reads(stand, "0:00");
            assert_receipts(stand, " timer");
        }
    }
}

static void a_config_page_has_a_timer_too_even_while_it_is_covered(UNUSED void **state)
{
    static const char yaml[] = FOUR PANELS(", pages: {tea: {timer: 90}}");
    for (changer *const *change = changers; *change; change++) {
        STAND(yaml);
        stand_run(stand, 30);
        (*change)(stand, yaml);
        assert_reads(stand, "1:00");
        stand_send(stand, "p", "pages/tea", "Hi");
        uint64_t before = saved_digest(stand);
        stand_run(stand, 60);
        assert_receipts(stand, "tea timer");
        assert_int_not_equal(saved_digest(stand), before);
        (*change)(stand, yaml);
        assert_receipts(stand, "");
    }
}

static void another_timer_in_the_config_starts_anew(UNUSED void **state)
{
    STAND(WITH("{timer: 90}"));
    stand_run(stand, 100);
    stand_reload(stand, WITH("{timer: 80}"));
    assert_reads(stand, "1:20");
    stand_run(stand, 80);
    assert_receipts(stand, " timer,  timer");
}

static void a_reboot_counts_once_the_clock_is_right(UNUSED void **state)
{
    STAND(PLAIN);
    show_timer(stand, "600");
    stand_reboot(stand, PLAIN, 60);
    assert_reads(stand, "9:00");
    stand_reboot(stand, PLAIN, -50 * YEAR_S);
    assert_reads(stand, "9:00");
    stand_reload(stand, PLAIN);
    stand_step_clock(stand, 50 * YEAR_S + 120);
    assert_reads(stand, "7:00");
    show_timer(stand, "420");
    stand_run(stand, 30);
    stand_reboot(stand, FOUR "panels: {twin: {modules: b}}\n", 60);
    stand_reboot(stand, PLAIN, 60);
    assert_reads(stand, "4:30");
    stand_reboot(stand, PLAIN, 1000);
    stand_reboot(stand, PLAIN, 1000);
    assert_receipts(stand, " timer");
}

static void an_ended_timer_that_is_sent_again_stays_silent(UNUSED void **state)
{
    STAND(PLAIN);
    show_timer(stand, "5");
    show_timer(stand, "0");
    assert_receipts(stand, " timer");
    show_timer(stand, "0");
    show_timer(stand, "\"unknown\"");
    show_timer(stand, "\"2026-01-01T11:00Z\"");
    assert_receipts(stand, "");
    show_timer(stand, "{\"until\": \"12:01\"}");
    stand_run(stand, 60);
    show_timer(stand, "5");
    stand_run(stand, 5);
    assert_receipts(stand, " timer,  timer");
    stand_send(stand, "p", "notify", "{\"timer\": 0, \"id\": \"a\"}");
    stand_send(stand, "p", "notify", "{\"timer\": 0, \"id\": \"a\"}");
    assert_receipts(stand, "a queued, a timer, a shown, a replaced, a queued, a shown");
}

static void the_end_is_a_change_to_save_and_running_is_not(UNUSED void **state)
{
    STAND(WITH("{timer: 60}"));
    show_timer(stand, "{\"until\": \"13:00\"}");
    uint64_t before = saved_digest(stand);
    stand_run(stand, 59);
    show_timer(stand, "{\"until\": \"13:00\"}");
    assert_int_equal(saved_digest(stand), before);
    uint64_t revision = panel_revision(display_find(stand->display, "p"));
    stand_run(stand, 1);
    assert_int_not_equal(saved_digest(stand), before);
    assert_int_not_equal(panel_revision(display_find(stand->display, "p")), revision);

    /* The file's wall time tells how long the power was off, so a step of the clock outdates it. */
    before = saved_digest(stand);
    stand_step_clock(stand, 600);
    assert_int_not_equal(saved_digest(stand), before);
}

static void a_bar_moves_by_itself_and_stops_at_its_end(UNUSED void **state)
{
    STAND(MATRIX);
    stand_send(stand, "p", "show", "{\"progress\": {\"value\": 10, \"rate\": 0.5}}");
    stand_run(stand, 20);
    stand_step_clock(stand, 3600);
    stand_reboot(stand, MATRIX, 60);
    assert_like(stand, "{\"progress\": 50}");
    assert_wakes_only_for_changes(stand, 14);
    assert_like(stand, "{\"progress\": 100}");
    assert_true(stand->wake_us == NEVER);
    stand_send(stand, "p", "show",
               "{\"text\": \"a\", \"progress\": {\"value\": 120, \"rate\": -7}}");
    assert_wakes_only_for_changes(stand, 32);
    assert_true(stand->wake_us == NEVER);
}

int main(void)
{
    setenv("TZ", "UTC", 1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_countdown_rounds_up_and_ends_once),
        cmocka_unit_test(the_form_suits_the_time_and_the_digits),
        cmocka_unit_test(it_wakes_exactly_when_its_picture_changes),
        cmocka_unit_test(a_hidden_timer_wakes_once_and_names_its_place),
        cmocka_unit_test(a_paused_timer_stands_still),
        cmocka_unit_test(done_replaces_the_timer_and_scrolls_from_its_start),
        cmocka_unit_test(only_a_timer_with_a_date_follows_the_clock),
        cmocka_unit_test(a_date_waits_for_the_clock_to_be_set),
        cmocka_unit_test(a_timer_runs_on_and_fires_once_across_changes),
        cmocka_unit_test(a_config_page_has_a_timer_too_even_while_it_is_covered),
        cmocka_unit_test(another_timer_in_the_config_starts_anew),
        cmocka_unit_test(a_reboot_counts_once_the_clock_is_right),
        cmocka_unit_test(an_ended_timer_that_is_sent_again_stays_silent),
        cmocka_unit_test(the_end_is_a_change_to_save_and_running_is_not),
        cmocka_unit_test(a_bar_moves_by_itself_and_stops_at_its_end),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
