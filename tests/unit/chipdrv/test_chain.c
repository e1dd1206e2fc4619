/* The chain's thread. Each opening of the port waits at a gate, so no test depends on timing. */
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "tests/unit/chipdrv/rig.h"

struct bench {
    struct rig *rig;
    struct chain *chain;
    int health_fd;
    sem_t arrived, gate;
    bool absent;
    sigset_t blocked; /* in the chain's thread */
};

static bool open_at_gate(void *context, struct port *port, struct error *err)
{
    struct bench *bench = context;
    pthread_sigmask(SIG_BLOCK, NULL, &bench->blocked);
    sem_post(&bench->arrived);
    sem_wait(&bench->gate);
    if (bench->absent)
        return FAIL(err, ERROR_SYSTEM, "absent");
    *port = rig_open_port(bench->rig);
    return true;
}

static void count_change(void *context)
{
    eventfd_write(((struct bench *)context)->health_fd, 1);
}

/* Returns with the thread at the gate. */
static struct bench *bench_new_with(struct rig_spec spec, bool keep_on_exit)
{
    struct error err;
    struct bench *bench = NEW(struct bench);
    bench->rig = rig_new_detached(spec);
    bench->rig->config.keep_on_exit = keep_on_exit;
    bench->health_fd = eventfd(0, EFD_CLOEXEC);
    sem_init(&bench->arrived, 0, 0);
    sem_init(&bench->gate, 0, 0);
    bench->chain = chain_new(&bench->rig->config,
                             (struct chain_listener){count_change, .context = bench}, &err);
    assert_non_null(bench->chain);
    chain_set_opener(bench->chain, open_at_gate, bench);
    chain_start(bench->chain);
    sem_wait(&bench->arrived);
    return bench;
}

static struct bench *bench_new(struct rig_spec spec)
{
    return bench_new_with(spec, false);
}

static void bench_free(struct bench *bench)
{
    sem_post(&bench->gate);
    chain_stop(bench->chain);
    close(bench->health_fd);
    rig_free(bench->rig);
    free(bench);
}
DEFINE_AUTO(struct bench, bench_free)

/* Lets one attempt through, and returns with the thread at the gate for the next. */
static void bench_fail_once(struct bench *bench)
{
    sem_post(&bench->gate);
    sem_wait(&bench->arrived);
}

static eventfd_t await_health_changes(struct bench *bench)
{
    eventfd_t count;
    assert_int_equal(eventfd_read(bench->health_fd, &count), 0);
    return count;
}

static struct chain_status await_idle(struct chain *chain)
{
    struct chain_status status;
    while (!(status = chain_get_status(chain)).idle)
        usleep(200);
    return status;
}

static void a_simulated_chain_starts_dark_and_shows_what_is_submitted(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new_detached((struct rig_spec){"tm1640", NULL, 2});
    struct error err;
    struct chain *chain = chain_new(&rig->config, (struct chain_listener){0}, &err);
    chain_start(chain);
    assert_int_equal(await_idle(chain).frames, 0);
    assert_false(sim_inspect(chain_sim(chain), 1).lit);

    rig_scramble(rig, 1);
    chain_submit(chain, rig->frames);
    struct chain_status status = await_idle(chain);
    struct sim_chip_state chip = sim_inspect(chain_sim(chain), 1);
    struct sim_report report = sim_get_report(chain_sim(chain));
    chain_stop(chain);

    assert_true(status.healthy && chip.lit);
    assert_memory_equal(chip.ram, rig->frames[1].ram, 16);
    assert_int_equal(status.frames, 1);
    assert_int_equal(status.pin_writes, report.pin_writes);
    assert_int_equal(report.violations, 0);
}

static void the_newest_frame_wins_and_no_call_waits_for_the_port(void **state UNUSED)
{
    AUTO(bench_free) struct bench *bench = bench_new((struct rig_spec){"tm1681"});
    for (int i = 0; i < 10; i++) {
        rig_scramble(bench->rig, 0);
        chain_submit(bench->chain, bench->rig->frames);
    }
    assert_false(chain_get_status(bench->chain).idle);

    sem_post(&bench->gate);
    struct chain_status status = await_idle(bench->chain);
    rig_check(bench->rig);
    assert_int_equal(status.frames, 1);
    assert_int_equal(status.coalesced_frames, 9);
}

static void every_frame_of_a_flood_is_sent_or_coalesced(void **state UNUSED)
{
    AUTO(bench_free) struct bench *bench = bench_new((struct rig_spec){"tm1616", NULL, 2});
    sem_post(&bench->gate);
    for (int i = 0; i < 5000; i++) {
        rig_scramble(bench->rig, i % 2);
        chain_submit(bench->chain, bench->rig->frames);
    }
    struct chain_status status = await_idle(bench->chain);
    rig_check(bench->rig);
    assert_int_equal(status.frames + status.coalesced_frames, 5000);
}

/* A slow machine only makes the span longer. */
static void a_lasting_flood_is_thinned_to_the_highest_frame_rate(void **state UNUSED)
{
    AUTO(bench_free) struct bench *bench = bench_new((struct rig_spec){"tm1616"});
    int64_t start_us = monotonic_us();
    sem_post(&bench->gate);
    while (chain_get_status(bench->chain).frames <= CHAIN_BURST_FRAMES + CHAIN_FRAMES_PER_S / 10)
        chain_submit(bench->chain, bench->rig->frames);
    assert_true(monotonic_us() - start_us >= US_PER_S / 10);
}

static void a_device_that_comes_late_is_reported_once_and_gets_the_picture(void **state UNUSED)
{
    AUTO(bench_free) struct bench *bench = bench_new((struct rig_spec){"tm1680", .i2c = true});
    rig_scramble(bench->rig, 0);
    chain_submit(bench->chain, bench->rig->frames);
    bench->absent = true;
    bench_fail_once(bench);
    bench_fail_once(bench);

    assert_int_equal(await_health_changes(bench), 1);
    struct chain_status status = chain_get_status(bench->chain);
    assert_false(status.healthy || status.idle);
    assert_string_equal(status.fault.text, "absent");
    assert_int_equal(status.bus_errors, 2);

    bench->absent = false;
    sem_post(&bench->gate);
    assert_int_equal(await_health_changes(bench), 1);
    status = chain_get_status(bench->chain);
    assert_true(status.healthy && status.idle);
    assert_string_equal(status.fault.text, "");
    assert_int_equal(status.i2c_bytes, sim_get_report(bench->rig->sim).i2c_bytes);
    rig_check(bench->rig);
}

static void a_failed_write_is_retried_on_a_port_opened_anew(void **state UNUSED)
{
    AUTO(bench_free) struct bench *bench = bench_new((struct rig_spec){"tm1681"});
    bench->rig->tap.writes_until_failure = 200;
    rig_scramble(bench->rig, 0);
    chain_submit(bench->chain, bench->rig->frames);
    bench_fail_once(bench);
    assert_string_equal(chain_get_status(bench->chain).fault.text, "unplugged");

    sem_post(&bench->gate);
    assert_true(await_idle(bench->chain).healthy);
    assert_int_equal(bench->rig->tap.opens, 2);
    rig_check_module(bench->rig, 0);
}

static void stopping_blanks_the_modules(void **state UNUSED)
{
    AUTO(bench_free)
    struct bench *bench = bench_new((struct rig_spec){"tm1681", NULL, 2, .cascade = true});
    rig_scramble(bench->rig, 1);
    chain_submit(bench->chain, bench->rig->frames);
    sem_post(&bench->gate);
    await_idle(bench->chain);
    rig_check(bench->rig);

    chain_stop(TAKE(bench->chain));
    memset(bench->rig->frames, 0, sizeof bench->rig->frames);
    rig_check(bench->rig);
}

static void a_stop_can_keep_the_newest_picture(void **state UNUSED)
{
    AUTO(bench_free) struct bench *bench = bench_new_with((struct rig_spec){"tm1640"}, true);
    rig_scramble(bench->rig, 0);
    chain_submit(bench->chain, bench->rig->frames);
    sem_post(&bench->gate);
    chain_stop(TAKE(bench->chain));
    rig_check(bench->rig);
}

/* On chip models of the chain's own. */
static struct chain *start_showing(struct rig *rig)
{
    struct error err;
    struct chain *chain = chain_new(&rig->config, (struct chain_listener){0}, &err);
    chain_start(chain);
    chain_submit(chain, rig->frames);
    await_idle(chain);
    return chain;
}

static void the_highest_brightness_scales_all_and_darkens_none(void **state UNUSED)
{
    static const struct {
        int limit, brightness, duty;
    } cases[] = {{50, 100, 8}, {50, 50, 4}, {1, 1, 1}, {100, 100, 16}, {25, 0, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO(rig_free) struct rig *rig = rig_new_detached((struct rig_spec){"tm1681"});
        rig->config.max_brightness = cases[i].limit;
        rig->frames[0].brightness = cases[i].brightness;
        struct chain *chain = start_showing(rig);
        struct sim_chip_state chip = sim_inspect(chain_sim(chain), 0);
        chain_stop(chain);
        assert_int_equal(chip.lit ? chip.duty : 0, cases[i].duty);
    }
}

static void a_stream_of_updates_does_not_put_off_the_refresh(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new_detached((struct rig_spec){"tm1681"});
    rig->config.refresh_ms = 50;
    struct chain *chain = start_showing(rig);
    sim_inject(chain_sim(chain), SIM_FAULT_BROWN_OUT, 0);
    while (!sim_inspect(chain_sim(chain), 0).lit) {
        rig->frames[0].ram[0]++;
        chain_submit(chain, rig->frames);
        usleep(200);
    }
    assert_int_equal(sim_get_report(chain_sim(chain)).violations, 0);
    chain_stop(chain);
}

static void a_hung_port_makes_the_chain_stuck_until_it_returns(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new_detached((struct rig_spec){"tm1616"});
    struct chain *chain = start_showing(rig);
    assert_int_equal(chain_get_status(chain).busy_since_us, NEVER);

    int64_t before_us = monotonic_us();
    sim_inject(chain_sim(chain), SIM_FAULT_HANG, 0);
    rig_scramble(rig, 0);
    chain_submit(chain, rig->frames);
    while (chain_get_status(chain).busy_since_us == NEVER)
        usleep(200);
    assert_in_range(chain_get_status(chain).busy_since_us, before_us, monotonic_us());

    for (; !chain_get_status(chain).stuck; usleep(10000))
        chain_check(chain);
    assert_true(monotonic_us() - before_us >= CHAIN_STUCK_US);
    assert_false(chain_get_status(chain).healthy);
    sim_inject(chain_sim(chain), SIM_FAULT_RELEASE, 0);
    struct chain_status status = await_idle(chain);
    assert_true(status.healthy && !status.stuck);
    chain_stop(chain);
}

static void latency_counts_from_the_time_of_the_frame_that_went_out(void **state UNUSED)
{
    AUTO(bench_free) struct bench *bench = bench_new((struct rig_spec){"tm1616"});
    int64_t since_us = monotonic_us() - US_PER_S;
    chain_submit_since(bench->chain, bench->rig->frames, since_us - US_PER_S);
    chain_submit_since(bench->chain, bench->rig->frames, since_us);
    sem_post(&bench->gate);

    struct chain_latency latency = await_idle(bench->chain).latency;
    assert_int_equal(latency.count, 1);
    assert_int_equal(latency.buckets[CHAIN_LATENCY_BOUNDS], 1);
    assert_in_range(latency.sum_us, US_PER_S, monotonic_us() - since_us);
}

static void a_frame_with_no_time_counts_only_in_place_of_one_with_a_time(void **state UNUSED)
{
    AUTO(bench_free) struct bench *bench = bench_new((struct rig_spec){"tm1616"});
    chain_submit_since(bench->chain, bench->rig->frames, monotonic_us() - US_PER_S);
    chain_submit_since(bench->chain, bench->rig->frames, NEVER);
    sem_post(&bench->gate);
    assert_int_equal(await_idle(bench->chain).latency.buckets[CHAIN_LATENCY_BOUNDS], 1);

    chain_submit_since(bench->chain, bench->rig->frames, NEVER);
    struct chain_status status = await_idle(bench->chain);
    assert_int_equal(status.frames, 2);
    assert_int_equal(status.latency.count, 1);
}

static void the_thread_blocks_signals_and_its_starter_does_not(void **state UNUSED)
{
    sigset_t own;
    sigemptyset(&own);
    pthread_sigmask(SIG_SETMASK, &own, NULL);
    AUTO(bench_free) struct bench *bench = bench_new((struct rig_spec){"tm1616"});
    pthread_sigmask(SIG_BLOCK, NULL, &own);
    assert_true(sigismember(&bench->blocked, SIGTERM) && sigismember(&bench->blocked, SIGINT));
    assert_false(sigismember(&own, SIGTERM));
}

static void chains_that_no_port_can_reach_are_refused(void **state UNUSED)
{
    struct error err;
    AUTO(rig_free) struct rig *odd = rig_new_detached((struct rig_spec){"tm1680", .i2c = true});
    odd->addresses[0] = 0xE7;
    assert_null(chain_new(&odd->config, (struct chain_listener){0}, &err));
    assert_contains(err.text, "ground the chip's A0 pin to make it 0xE6, or move it to other pins");

    AUTO(rig_free) struct rig *wide = rig_new_detached((struct rig_spec){"tm1681"});
    wide->config.module_count = 63;
    assert_null(chain_new(&wide->config, (struct chain_listener){0}, &err));
    assert_contains(err.text, "63 modules need 65 lines");
}

static void a_chain_that_was_stuck_at_its_stop_does_not_blank_later(UNUSED void **state)
{
    AUTO(bench_free) struct bench *bench = bench_new((struct rig_spec){"tm1640"});
    rig_scramble(bench->rig, 0);
    bench->rig->frames[0].brightness = 100;
    sem_post(&bench->gate);
    await_idle(bench->chain);
    sim_inject(bench->rig->sim, SIM_FAULT_HANG, 0);
    chain_submit(bench->chain, bench->rig->frames);
    for (; !chain_get_status(bench->chain).stuck; usleep(10000))
        chain_check(bench->chain);
    chain_request_stop(bench->chain);
    sim_inject(bench->rig->sim, SIM_FAULT_RELEASE, 0);
    while (!chain_get_status(bench->chain).ended)
        usleep(200);
    rig_check(bench->rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_simulated_chain_starts_dark_and_shows_what_is_submitted),
        cmocka_unit_test(the_newest_frame_wins_and_no_call_waits_for_the_port),
        cmocka_unit_test(every_frame_of_a_flood_is_sent_or_coalesced),
        cmocka_unit_test(a_lasting_flood_is_thinned_to_the_highest_frame_rate),
        cmocka_unit_test(a_device_that_comes_late_is_reported_once_and_gets_the_picture),
        cmocka_unit_test(a_failed_write_is_retried_on_a_port_opened_anew),
        cmocka_unit_test(stopping_blanks_the_modules),
        cmocka_unit_test(a_stop_can_keep_the_newest_picture),
        cmocka_unit_test(the_highest_brightness_scales_all_and_darkens_none),
        cmocka_unit_test(a_stream_of_updates_does_not_put_off_the_refresh),
        cmocka_unit_test(a_hung_port_makes_the_chain_stuck_until_it_returns),
        cmocka_unit_test(latency_counts_from_the_time_of_the_frame_that_went_out),
        cmocka_unit_test(a_frame_with_no_time_counts_only_in_place_of_one_with_a_time),
        cmocka_unit_test(the_thread_blocks_signals_and_its_starter_does_not),
        cmocka_unit_test(chains_that_no_port_can_reach_are_refused),
        cmocka_unit_test(a_chain_that_was_stuck_at_its_stop_does_not_blank_later),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
