#include "daemon/render/time/zone.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "chipdrv/base/clock.h"
#include "daemon/util/buffer.h"

enum { FILE_SIZE_MAX = 64 * 1024, HEADER_SIZE = 44, COUNTS_AT = 20, TYPE_SIZE = 6 };

struct zone {
    size_t count;
    struct change {
        int64_t time_s;
        struct local_time local;
    } * changes;
    struct rule rule; /* applies after the last change */
    uint64_t digest;  /* of its file */
};

/* NULL until the system's zone first changes. The C library does not read a file in TZ twice. */
static struct zone *system_zone;

/* A file has one of these with times of 4 bytes, and then one with times of 8. */
struct block {
    size_t time_count, type_count, names_size;
    const uint8_t *times, *type_indexes, *types, *names, *end;
};

static uint32_t read_32(const uint8_t *bytes)
{
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return be32toh(word);
}

static bool find_block(const uint8_t *start, const uint8_t *end, size_t time_size,
                       struct block *block)
{
    if (end - start < HEADER_SIZE || memcmp(start, "TZif", strlen("TZif")) != 0)
        return false;
    enum { UT_FLAGS, STANDARD_FLAGS, LEAPS, TIMES, TYPES, NAMES, COUNTS };
    size_t counts[COUNTS];
    for (size_t i = 0; i < COUNTS; i++)
        counts[i] = MIN(read_32(start + COUNTS_AT + 4 * i), (uint32_t)FILE_SIZE_MAX);
    size_t size = HEADER_SIZE + counts[TIMES] * (time_size + 1) + counts[TYPES] * TYPE_SIZE +
                  counts[NAMES] + counts[LEAPS] * (time_size + 4) + counts[STANDARD_FLAGS] +
                  counts[UT_FLAGS];
    if (size > (size_t)(end - start))
        return false;
    *block = (struct block){counts[TIMES], counts[TYPES], counts[NAMES], start + HEADER_SIZE};
    block->type_indexes = block->times + block->time_count * time_size;
    block->types = block->type_indexes + block->time_count;
    block->names = block->types + block->type_count * TYPE_SIZE;
    block->end = start + size;
    return true;
}

static bool read_type(const struct block *block, size_t index, struct local_time *local)
{
    if (index >= block->type_count)
        return false;
    const uint8_t *type = block->types + index * TYPE_SIZE;
    size_t name_at = type[TYPE_SIZE - 1];
    if (name_at >= block->names_size)
        return false;
    local->offset_s = (int32_t)read_32(type);
    snprintf(local->name, sizeof local->name, "%.*s", (int)(block->names_size - name_at),
             (const char *)block->names + name_at);
    return true;
}

/* The first type applies from the beginning of time. Without a rule, the last applies for ever. */
static bool zone_parse(struct zone *zone, const uint8_t *bytes, const uint8_t *end)
{
    struct block block;
    if (!find_block(bytes, end, 4, &block) || !find_block(block.end, end, 8, &block))
        return false;
    zone->digest = digest_add(DIGEST_START, bytes, end - bytes);
    zone->count = block.time_count + 1;
    zone->changes = NEW_ARRAY(struct change, zone->count);
    zone->changes->time_s = INT64_MIN;
    bool sound = read_type(&block, 0, &zone->changes->local);
    for (size_t i = 0; sound && i < block.time_count; i++) {
        const uint8_t *time = block.times + 8 * i;
        zone->changes[i + 1].time_s = (int64_t)((uint64_t)read_32(time) << 32 | read_32(time + 4));
        sound = read_type(&block, block.type_indexes[i], &zone->changes[i + 1].local);
    }
    if (!sound || end - block.end < 2 || end[-1] != '\n')
        return false;
    AUTO_FREE char *footer = xmemdup(block.end + 1, end - block.end - 2);
    zone->rule.standard = zone->changes[zone->count - 1].local;
    return !*footer || rule_parse(footer, &zone->rule);
}

struct zone *zone_read(const char *path, struct error *err)
{
    AUTO_FREE uint8_t *bytes = NEW_ARRAY(uint8_t, FILE_SIZE_MAX);
    AUTO_CLOSE int fd = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t size = fd < 0 ? -1 : read(fd, bytes, FILE_SIZE_MAX);
    AUTO(zone_free) struct zone *zone = NEW(struct zone);
    if (size >= 0 && zone_parse(zone, bytes, bytes + size))
        return TAKE(zone);
    error_set(err, ERROR_INVALID, "cannot read %s: %s; install tzdata anew", path,
              size < 0 ? strerror(errno) : "it is not a whole time zone file");
    return NULL;
}

struct zone *zone_new_fixed(int offset_s)
{
    struct zone *zone = NEW(struct zone);
    struct local_time *local = &zone->rule.standard;
    *local = (struct local_time){offset_s, "UTC"};
    if (offset_s)
        snprintf(local->name, sizeof local->name, "%c%02d%02d", offset_s < 0 ? '-' : '+',
                 abs(offset_s / 3600), abs(offset_s / 60 % 60));
    return zone;
}

void zone_free(struct zone *zone)
{
    if (zone)
        free(zone->changes);
    free(zone);
}

bool zone_set_system(struct zone *zone)
{
    AUTO(zone_free) struct zone *old = system_zone;
    system_zone = zone;
    return !old || !zone || old->digest != zone->digest;
}

static const struct local_time *zone_at(const struct zone *zone, int64_t time_s)
{
    size_t passed = zone->count;
    while (passed && zone->changes[passed - 1].time_s > time_s)
        passed--;
    return passed == zone->count ? rule_at(&zone->rule, time_s) : &zone->changes[passed - 1].local;
}

struct tm zone_local(const struct zone *zone, int64_t time_s)
{
    struct tm fields = {.tm_mday = 1};
    zone = zone ?: system_zone;
    if (!zone) {
        localtime_r(&(time_t){time_s}, &fields);
        return fields;
    }
    const struct local_time *local = zone_at(zone, time_s);
    gmtime_r(&(time_t){time_s + local->offset_s}, &fields);
    fields.tm_gmtoff = local->offset_s;
    fields.tm_zone = local->name;
    return fields;
}

int64_t zone_instant_s(const struct zone *zone, int64_t local_s)
{
    long before_s = zone_local(zone, local_s - DAY_S).tm_gmtoff;
    long after_s = zone_local(zone, local_s + DAY_S).tm_gmtoff;
    bool is_after = zone_local(zone, local_s - before_s).tm_gmtoff != before_s &&
                    zone_local(zone, local_s - after_s).tm_gmtoff == after_s;
    return local_s - (is_after ? after_s : before_s);
}
