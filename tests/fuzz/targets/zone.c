/* A time zone's file, with the rule at its end. */
#include "daemon/render/time/zone.h"
#include "tests/fuzz/fuzz.h"

enum { START_S = 1767268800, STEP_S = 100 * 86400, STEPS = 8 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct error err = {0};
    AUTO(zone_free) struct zone *zone = zone_read(fuzz_file("zone", bytes, size), &err);
    REQUIRE(zone || *err.text);
    for (int64_t step = 0; zone && step < STEPS; step++) {
        int64_t time_s = START_S + step * STEP_S;
        struct tm local = zone_local(zone, time_s);
        int64_t offset_s = local.tm_gmtoff;
        REQUIRE(local.tm_zone && timegm(&local) == (time_t)(time_s + offset_s));
    }
    return 0;
}
