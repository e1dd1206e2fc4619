/* A file of saved state: read, restored, drawn, and written again. */
#include "api/mqtt/retained_cache.h"
#include "chipdrv/base/clock.h"
#include "daemon/state/saver.h"
#include "tests/fuzz/restart.h"

static void check_retained_cache(const json_t *json)
{
    AUTO(retained_cache_free) struct retained_cache *retained = retained_cache_new();
    struct error err;
    if (!retained_cache_from_json(retained, json, &err))
        return;
    AUTO(json_decref) json_t *written = retained_cache_to_json(retained);
    REQUIRE(retained_cache_from_json(retained, written, &err));
    AUTO(json_decref) json_t *again = retained_cache_to_json(retained);
    REQUIRE(json_equal(written, again));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    AUTO(json_decref)
    json_t *file = json_loadb((const char *)bytes, size, JSON_REJECT_DUPLICATES, NULL);
    if (!file)
        return 0;
    check_retained_cache(json_object_get(file, "mqtt"));

    state_digest(file);

    AUTO(rig_free) struct rig *rig = rig_new(rig_config(), 1000 * US_PER_S);
    struct instant now = rig_instant(rig);
    struct error err = {0};
    AUTO(json_decref) json_t *absent = state_restore(file, rig->display, &now, &err);
    REQUIRE(absent || *err.text);
    if (absent) {
        rig_note_restored(rig);
        display_refresh(rig->display, rig->now_us);
        rig_wait(rig, 8 * US_PER_S);
        restart_check(rig);
    }
    return 0;
}
