/* The keys that are taken as options. The build makes these tables from api/openapi.json. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct key {
    const char *name;  /* such as `icon`, or `clock.zone` for a key inside another */
    bool is_switch;    /* with no `=VALUE` it means true, and takes no word after it */
    const char *words; /* the usual values, joined by `|`; or NULL */
};

/* Each ends with a NULL name. */
extern const struct key page_keys[], notification_keys[], hook_keys[], light_keys[], test_keys[];
