/* URL encoding, as in a query or the body of a form: `text=Door+open&align=left`. */
#pragma once

#include "daemon/util/json.h"

/* Decodes each %XX in place, and returns the new size. Any other % stands for itself. */
size_t form_unescape(char *text);

/* Adds a decoded field to an object of strings. One with no name is skipped; no value is "true". */
bool form_add_field(json_t *fields, const char *name, const char *value, size_t value_size,
                    const char *charset, struct error *err);

/* A payload with keys may be a JSON object or a form. These take either. */

bool fields_begin(const char *text);
/* What is no form is parsed as JSON, so the result need not be an object. */
json_t *fields_parse(const char *text, struct error *err);
