/* The parts of the MQTT front end that need no broker. */
#include "api/mqtt/link/relay.h"
#include "api/mqtt/retained_cache.h"
#include "tests/unit/unit.h"

static bool note(struct retained_cache *retained, const char *panel, const char *payload,
                 enum arrival arrival)
{
    AUTO(message_free)
    struct message *message = message_new("t", payload, strlen(payload), SEND_ONCE);
    message->arrival = arrival;
    return retained_cache_note(retained, fingerprint_of(message, panel, NULL));
}

static void only_a_replay_of_something_new_is_applied(UNUSED void **state)
{
    static const struct {
        const char *payload;
        enum arrival arrival;
        bool applied, changes;
    } steps[] = {
        {"A", ARRIVAL_REPLAYED, true, true},   {"B", ARRIVAL_PASSING, true, false},
        {"A", ARRIVAL_REPLAYED, false, false}, {"A", ARRIVAL_RETAINED, true, false},
        {"B", ARRIVAL_REPLAYED, true, true},   {"C", ARRIVAL_UNTOLD, true, true},
        {"B", ARRIVAL_REPLAYED, false, true},  {"C", ARRIVAL_REPLAYED, true, true},
        {"D", ARRIVAL_UNTOLD, true, true},     {"D", ARRIVAL_REPLAYED, false, true},
        {"", ARRIVAL_RETAINED, true, true},    {"D", ARRIVAL_REPLAYED, true, true},
    };
    AUTO(retained_cache_free) struct retained_cache *retained = retained_cache_new();
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        AUTO(json_decref) json_t *before = retained_cache_to_json(retained);
        assert_int_equal(note(retained, "p", steps[i].payload, steps[i].arrival), steps[i].applied);
        AUTO(json_decref) json_t *after = retained_cache_to_json(retained);
        assert_int_equal(!json_equal(before, after), steps[i].changes);
    }
    assert_true(note(retained, "newcomer", "D", ARRIVAL_REPLAYED));
}

static void the_record_is_bounded_and_survives_json(UNUSED void **state)
{
    struct error err;
    AUTO(retained_cache_free) struct retained_cache *retained = retained_cache_new();
    AUTO(retained_cache_free) struct retained_cache *copy = retained_cache_new();
    for (int i = 0; i <= RETAINED_CACHE_MAX; i++) {
        AUTO_FREE char *panel = xasprintf("p%d", i);
        note(retained, panel, "A", ARRIVAL_REPLAYED);
    }
    AUTO(json_decref) json_t *json = retained_cache_to_json(retained);
    assert_int_equal(json_array_size(json), RETAINED_CACHE_MAX);
    assert_true(retained_cache_from_json(copy, json, &err));

    static const char *const damaged[] = {"{}", "[1]", "[\"1 2\"]", "[\"1 2 3 4\", \"1 2 3 4 5\"]"};
    for (size_t i = 0; i < COUNT_OF(damaged); i++) {
        AUTO(json_decref) json_t *bad = json_loads(damaged[i], 0, NULL);
        assert_false(retained_cache_from_json(copy, bad, &err));
    }
    assert_false(note(copy, "p1", "A", ARRIVAL_REPLAYED));
    assert_true(note(copy, "p0", "A", ARRIVAL_REPLAYED));
}

static void a_long_packet_is_cut_however_it_arrives(UNUSED void **state)
{
    static const uint8_t stream[3 + 300 + 4] = {0x30, 0xAC,         0x02, 'a', 'b',
                                                'c',  [303] = 0x40, 2,    0,   7};
    for (size_t piece = 1; piece <= sizeof stream; piece++) {
        struct packet_limiter limiter = {.size_max = 2};
        AUTO(buffer_clear) struct buffer out = {0};
        for (size_t at = 0; at < sizeof stream; at += piece)
            packet_limiter_feed(&limiter, stream + at, MIN(piece, sizeof stream - at), &out);
        assert_memory_equal(out.bytes, "\x30\002ab", 4);
        for (size_t at = 4; at < out.size - 4; at += 2)
            assert_memory_equal(out.bytes + at, "\xD0\0", 2);
        assert_memory_equal(out.bytes + out.size - 4, stream + 303, 4);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_replay_of_something_new_is_applied),
        cmocka_unit_test(the_record_is_bounded_and_survives_json),
        cmocka_unit_test(a_long_packet_is_cut_however_it_arrives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
