/*
 * Time zones, read from the system's files (RFC 8536). The C library can hold only one zone, and
 * changing that one is not safe among threads.
 */
#pragma once

#include <stdint.h>
#include <time.h>

#include "chipdrv/base/memory.h"

#define ZONE_FOLDER "/usr/share/zoneinfo/"

struct zone;

struct zone *zone_read(const char *path, struct error *err);
struct zone *zone_new_fixed(int offset_s);
void zone_free(struct zone *zone);
DEFINE_AUTO(struct zone, zone_free)

/* NULL is the system's zone. The result's tm_zone lives as long as the zone. */
struct tm zone_local(const struct zone *zone, int64_t time_s);
