/* The parts of the MQTT front end that need no broker. */
#include "api/mqtt/link/feeds.h"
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

static void feed(struct feeds *feeds, const char *topic, int number, int size)
{
    AUTO_FREE char *payload = xasprintf("%-*d", size, number);
    AUTO(message_free)
    struct message *message = message_new(topic, payload, strlen(payload), SEND_ONCE);
    feeds_add(feeds, feeds_find(feeds, topic), message);
}

static void assert_next(struct feeds *feeds, const char *topic, int number)
{
    AUTO(message_free) struct message *message = feeds_pop(feeds);
    assert_string_equal(message->topic, topic);
    assert_int_equal(strtol(message->payload, NULL, 10), number);
}

static void followed_topics_take_turns_and_keep_their_newest_messages(UNUSED void **state)
{
    struct feeds feeds;
    feeds_init(&feeds);
    AUTO(json_decref) json_t *topics = json_pack("{sn sn sn}", "chatty", "quiet", "gone");
    feeds_set(&feeds, topics);
    for (int i = 1; i <= 100; i++)
        feed(&feeds, "chatty", i, 0);
    feed(&feeds, "gone", 1, 0);
    feed(&feeds, "quiet", 1, 0);
    json_object_del(topics, "gone");
    feeds_find(&feeds, "quiet")->paid_until_us = 12345;
    feeds_set(&feeds, topics);

    assert_int_equal(feeds_find(&feeds, "quiet")->paid_until_us, 12345);
    assert_null(feeds_find(&feeds, "gone"));
    assert_int_equal(feeds.dropped_count, 84);
    assert_next(&feeds, "chatty", 85);
    assert_next(&feeds, "quiet", 1);
    for (int i = 86; i <= 100; i++)
        assert_next(&feeds, "chatty", i);
    assert_null(feeds_pop(&feeds));
    assert_int_equal(feeds.size, 0);
    feeds_clear(&feeds);
}

static void large_followed_messages_are_bounded_and_leave_room_for_small_ones(UNUSED void **state)
{
    struct feeds feeds;
    feeds_init(&feeds);
    AUTO(json_decref) json_t *topics = json_pack("{sn}", "small");
    for (int i = 0; i < 100; i++) {
        AUTO_FREE char *topic = xasprintf("large/%d", i);
        json_object_set(topics, topic, json_null());
    }
    feeds_set(&feeds, topics);
    for (size_t i = 0; i < 300; i++)
        feed(&feeds, feeds.all[1 + i / 3].topic, 1, 128 * 1024);
    assert_int_equal(feeds.size, 8 * 1024 * 1024);
    feed(&feeds, "small", 1, 0);
    assert_int_equal(feeds_find(&feeds, "small")->waiting.count, 1);
    feeds_clear(&feeds);
}

static void a_puback_keeps_only_a_reason_code_that_mqtt_allows_there(UNUSED void **state)
{
    static const uint8_t codes[][2] = {
        {0x00, 0x00},
        {0x10, 0x10},
        {0x87, 0x87},
        {0x97, 0x97},
        {0x95, PUBACK_TOO_LARGE},
        {PUBACK_TOO_LARGE, 0x80},
        {0x9B, 0x80},
        {0x01, 0x00},
    };
    struct packet_limiter limiter = {.size_max = 100};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        uint8_t stream[] = {0x40, 2, 0x95, 0x95, 0x40, 4, 0x95, 0x95, codes[i][0], 0};
        AUTO(buffer_clear) struct buffer out = {0};
        packet_limiter_feed(&limiter, stream, sizeof stream, &out);
        stream[8] = codes[i][1];
        assert_int_equal(out.size, sizeof stream);
        assert_memory_equal(out.bytes, stream, sizeof stream);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_replay_of_something_new_is_applied),
        cmocka_unit_test(the_record_is_bounded_and_survives_json),
        cmocka_unit_test(a_long_packet_is_cut_however_it_arrives),
        cmocka_unit_test(a_puback_keeps_only_a_reason_code_that_mqtt_allows_there),
        cmocka_unit_test(followed_topics_take_turns_and_keep_their_newest_messages),
        cmocka_unit_test(large_followed_messages_are_bounded_and_leave_room_for_small_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
