/* What a front end received. */
#pragma once

#include "api/input/json.h"

#define BODY_SIZE_MAX (1024 * 1024)

struct request {
    const char *command; /* its name, as in `text` or `pages/NAME` */
    const void *body;
    size_t size;
    const char *charset; /* as stated, or NULL */
    bool labelled_json;
    json_t *parameters; /* an object of further content keys, or NULL */
    const char *group;  /* that it was sent to, or NULL */
};

/* The body as UTF-8. The caller frees it. */
char *request_text(const struct request *request, struct error *err);
/* The same for a single value, which may also come as an object with just that key. */
char *request_value(const struct request *request, const char *key, struct error *err);
