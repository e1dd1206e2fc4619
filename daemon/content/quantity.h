/* Numbers as people write them: with marks between the thousands, a currency sign or a unit. */
#pragma once

#include "chipdrv/base/error.h"
#include "chipdrv/base/memory.h"

#define AFFIX_SIZE_MAX 64

struct quantity {
    char *number;        /* for strtod(), with all the digits that were written */
    char *prefix, *unit; /* without spaces; each is NULL if there is none */
};

/*
 * Whatever value_number() reads keeps its value, and no locale affects the result. On failure the
 * quantity is left empty.
 */
bool quantity_read(const char *text, struct quantity *quantity, struct error *err);
void quantity_clear(struct quantity *quantity);
#define quantity_clear_auto quantity_clear

/* Whether the text could be the unit of a number, and not the rest of a date or a sentence. */
bool text_is_unit(const char *text);
