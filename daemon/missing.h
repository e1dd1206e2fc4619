/* The characters of a text that could not be drawn as they are, each listed once. */
#pragma once

#include <stddef.h>

#define MISSING_MAX 16

struct missing {
    char *clusters[MISSING_MAX]; /* UTF-8 */
    size_t count;
};

/* Does nothing if the cluster is listed already, or the list is full or NULL. */
void missing_add(struct missing *missing, const char *cluster, size_t size);
void missing_clear(struct missing *missing);
