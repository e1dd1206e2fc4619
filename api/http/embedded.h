/* The files that embed.py compiles in. */
#pragma once

#include <stddef.h>

struct embedded_file {
    const char *name; /* NULL ends the table */
    const char *type;
    const unsigned char *bytes;
    size_t size;
};

extern const struct embedded_file web_files[];
extern const struct embedded_file api_files[]; /* openapi.json alone */
