/* The files of the web page, which embed.py compiles in. */
#pragma once

#include <stddef.h>

struct asset {
    const char *name; /* NULL ends the table */
    const char *type;
    const unsigned char *bytes;
    size_t size;
};

extern const struct asset assets[];
