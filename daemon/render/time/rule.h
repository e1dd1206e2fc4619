/* The yearly rule that ends a zone's file, in the form of POSIX's TZ: CET-1CEST,M3.5.0,M10.5.0/3 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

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
