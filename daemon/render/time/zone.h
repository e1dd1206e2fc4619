/*
 * Time zones, read from the system's files (RFC 8536). The C library can hold only one zone, and
 * changing that one is not safe among threads.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

#include "chipdrv/base/error.h"
#include "chipdrv/base/memory.h"

#define ZONE_FOLDER "/usr/share/zoneinfo/"

struct locale;
struct zone;

struct zone *zone_read(const char *path, struct error *err);
struct zone *zone_new_fixed(int offset_s);
void zone_free(struct zone *zone);
DEFINE_AUTO(struct zone, zone_free)

/*
 * Makes this the system's zone in place of the one that the C library has read, and takes ownership
 * of it. Returns whether it differs from the last one that was set. Only the loop's thread may use
 * the system's zone.
 */
bool zone_set_system(struct zone *zone);

/* A NULL zone means the system's zone. The result's tm_zone is valid as long as the zone is. */
struct tm zone_local(const struct zone *zone, int64_t time_s);
/*
 * The reverse of zone_local(), for a local time given as seconds since 1970. A time that occurs
 * twice gives the first, and one that summer time skips is moved on by the time skipped.
 */
int64_t zone_instant_s(const struct zone *zone, int64_t local_s);

/* The yearly rule that ends a zone's file, in the form of POSIX's TZ: CET-1CEST,M3.5.0,M10.5.0/3 */

struct local_time {
    int offset_s; /* east of Greenwich */
    char name[12];
};

struct rule {
    struct local_time standard, summer;
    bool has_summer;
    struct rule_date {
        char form;            /* M; J for a day from 1 that skips 29 February; else a day from 0 */
        int month, week, day; /* week 5 is the last, and day 0 is Sunday */
        int time_s;
    } start, end;
};

bool rule_parse(const char *text, struct rule *rule);
const struct local_time *rule_at(const struct rule *rule, int64_t time_s);

/* Reads [+-]H[:MM[:SS]] and moves past it. */
bool rule_read_span(const char **text, int *span_s);

/* Time formats are those of strftime(), limited to conversions that give a short, correct text. */

#define TIME_FORMAT_SIZE_MAX 128

bool time_format_check(const char *format, struct error *err);

/*
 * These two need a format that has passed time_format_check(). The formatted text can change only
 * at multiples of the step.
 */
int time_format_step_s(const char *format);
/* Returns the formatted time, which the caller frees. */
char *time_format_write(const char *format, const struct tm *time, const struct locale *locale);
