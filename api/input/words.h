/* Finding the real word that a misspelt one stands for. */
#pragma once

#include <stddef.h>

#include "chipdrv/base/error.h"

/* Start with {.typed = …}, offer every real word, then append the advice to an error. */
struct suggestion {
    const char *typed;
    const char *nearest;
    size_t distance;
    char offered[200];
};

/* The word must outlive the suggestion. */
void suggestion_offer(struct suggestion *suggestion, const char *word);
/* Appends `; did you mean "x"?` if one is near, else `; use one of a, b, c`. */
void suggestion_append(const struct suggestion *suggestion, struct error *err);
