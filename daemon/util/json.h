/* JSON as people and templates send it. */
#pragma once

#include <jansson.h>

#include "chipdrv/base/memory.h"
#include "daemon/util/value.h"

#define JSON_SIZE_MAX (128 * 1024)
#define JSON_DEPTH_MAX 16

DEFINE_AUTO(json_t, json_decref)

/* Whether it starts with a brace, after any white space. */
bool json_begins(const char *text);
/* `text` is valid UTF-8. Any value may stand at the top. NaN and Infinity become strings. */
json_t *json_parse(const char *text, struct error *err);
/* Like json_parse(), for a caller that has checked the size against a limit of its own. */
json_t *json_parse_any_size(const char *text, struct error *err);

/* A string, number or boolean as the text that was meant. The caller frees it. */
char *json_as_text(const json_t *json, struct error *err);
/* These convert the value to text, and parse it as their namesakes in value.h do. */
bool json_as_number(const json_t *json, struct range range, double *number, struct error *err);
bool json_as_switch(const json_t *json, bool *on, struct error *err);
bool json_as_choice(const json_t *json, const struct choice *choices, int *value,
                    struct error *err);

/* Returns a new reference to the value or, for a string of JSON objects, to the parsed JSON. */
json_t *json_unfold(const json_t *json, struct error *err);
/* Returns a new array of an array's items, or of a text split at commas, semicolons or spaces. */
json_t *json_as_list(const json_t *json, struct error *err);
/* Reads a number. The result is NAN for null, and for a text that value_is_no_reading() accepts. */
bool json_as_reading(const json_t *json, struct range range, double *number, struct error *err);
bool json_as_whole(const json_t *json, struct range range, int *whole, struct error *err);

/* A number that is written without a point if it is whole. */
json_t *json_from_number(double number);
/* A string of any bytes, with `?` for those that are not UTF-8. */
json_t *json_from_text(const char *text);
/* Appends the text to a list of strings, unless it is there already. */
void json_add_once(json_t *list, const char *text);
/* Returns whether the list, which may be NULL, has that text. */
bool json_lists(const json_t *list, const char *text);
