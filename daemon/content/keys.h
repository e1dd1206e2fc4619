/* The keys of content: one table for JSON, query parameters and the config. */
#pragma once

#include "daemon/content/builder.h"
#include "daemon/render/time/zone.h"

typedef bool key_reader(struct content_builder *builder, const json_t *value, struct error *err);

struct content_key {
    const char *name;
    key_reader *read;
    enum role roles;    /* the roles that accept this key; 0 for all */
    bool shows;         /* the key is something to show, not an option for showing it */
    bool spent;         /* saved state holds the key's result, not the key itself */
    enum feature needs; /* without this the key is ignored; 0 if it always has an effect */
};

/* Reads one key, named in any letter case. A null value is a key left out. */
bool content_key_read(struct content_builder *builder, const char *name, const json_t *value,
                      struct error *err);
/* Reads every key of a JSON object. `object` may be NULL. */
bool content_keys_read(struct content_builder *builder, json_t *object, struct error *err);

/* Once all are read: settles which keys the content keeps. */
void content_keys_settle(struct content_builder *builder);
/* Adds those of the item's keys that have no effect to a list of names, unless they are in it. */
void content_keys_list_ignored(const struct item *item, json_t *names);

/*
 * Reads a value that has keys of its own, in the same way. A value that is not an object is read as
 * the value of the first key in `keys`.
 */
bool inner_keys_read(struct content_builder *builder, const struct content_key *keys, size_t count,
                     const json_t *value, struct error *err);

/* The keys for a text and its appearance. */

key_reader builder_read_text, builder_read_font, builder_read_align, builder_read_valign,
    builder_read_scroll, builder_read_speed, builder_read_wrap, builder_read_invert,
    builder_read_transition, builder_read_icon;

bool transition_from_json(const json_t *value, enum transition *transition, struct error *err);

/* Replaces `font` with the name of one that exists, or with NULL for auto. */
bool font_from_json(const struct content_builder *builder, const json_t *value, char **font,
                    struct error *err);

/* The keys for a picture. */

key_reader builder_read_bitmap, builder_read_fit, builder_read_threshold, builder_read_dither;

/* The keys that say when content is shown, and for how long. */

key_reader builder_read_ttl, builder_read_duration, builder_read_repeat, builder_read_id,
    builder_read_priority, builder_read_hold, builder_read_wake, builder_read_brightness,
    builder_read_blink, builder_read_focus, builder_read_when;

/* Reads a number, or one of low, normal, high and urgent. */
bool priority_from_json(const json_t *value, int *priority, struct error *err);

/* The parts of a time window, which `when` shares with a panel's schedule. */

#define WINDOW_ALL_WEEK ((struct time_window){.days = 0x7F})

/* Reads days such as mon-fri, or a list of them. */
bool days_from_json(const json_t *value, unsigned *days, struct error *err);
/* Reads HH:MM or HH:MM:SS as the seconds since midnight. 24:00 is the midnight at the day's end. */
bool time_of_day_from_json(const json_t *value, int *time_s, struct error *err);
/* The same, but for the start of a window, which cannot be 24:00. */
bool window_start_from_json(const json_t *value, int *time_s, struct error *err);
/* Returns `from`, `to` and `days` in the form that the functions above read. */
json_t *time_window_to_json(const struct time_window *window);

/*
 * Reads a duration from 0 up to 366 days: seconds, or the likes of 1m30s, 2h, 1d and 36:00:00. A
 * duration above 0 is raised to at least 50 ms.
 */
bool span_from_text(const char *text, int64_t *span_us, struct error *err);
bool span_from_json(const json_t *value, int64_t *span_us, struct error *err);

/* The keys for numbers, clocks, timers, bars, charts and drawings. */

key_reader builder_read_number, builder_read_decimals, builder_read_unit, builder_read_clock,
    builder_read_timer, builder_read_progress, builder_read_chart, builder_read_history,
    builder_read_draw;

key_reader builder_read_prefix, builder_read_locale;

/* Once all keys are read: applies the prefix and unit that were written in the number itself. */
void builder_settle_number(struct content_builder *builder);

/* Reads H:MM or HH:MM, with optional seconds and a fraction, up to 24:00. */
bool time_of_day_parse(const char *text, int64_t *time_us);
/* Reads a time of day such as 18:30, or an ISO 8601 date. One with no offset is in local time. */
bool date_from_text(const char *text, struct date *date, struct error *err);

/*
 * Reads a time zone: a name such as Europe/Berlin, in any case, or an offset such as UTC+2 or
 * -03:30.
 */
struct zone *zone_from_text(const char *text, struct error *err);
