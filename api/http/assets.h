/* The files that embed.py compiles in. */
#pragma once

#include <stddef.h>

struct asset {
    const char *name; /* NULL ends the table */
    const char *type;
    const unsigned char *bytes;
    size_t size;
};

extern const struct asset web_assets[];
extern const struct asset api_assets[]; /* openapi.json alone */
