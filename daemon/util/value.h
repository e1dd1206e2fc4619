/* Single values as people type them: in any letter case, with white space or quotes around. */
#pragma once

#include <stddef.h>

#include "chipdrv/base/error.h"

#define NAME_LENGTH_MAX 64

struct range {
    double min, max;
    const char *unit; /* that may follow the number, such as "%"; or NULL */
};

/* A table of these ends with a NULL word. If words share a value, errors list only the first. */
struct choice {
    const char *word;
    int value;
};

/* Skips white space, which includes no-break spaces. */
const char *value_skip_spaces(const char *text);
/* Returns a copy without any surrounding white space and pair of quotes. */
char *value_bare(const char *text);
/* Reads a finite decimal number within the range. A decimal comma is accepted if unambiguous. */
bool value_number(const char *text, struct range range, double *number, struct error *err);
/* Like value_number(), but returns text for strtod() with all its digits. The caller frees it. */
char *value_number_text(const char *text, struct range range, struct error *err);
/* Whether it stands for a state that a sensor does not have: unknown, unavailable, or nothing. */
bool value_is_unknown(const char *text);
/* Like value_is_unknown(), for a number, which may also be missing as Infinity or as dashes. */
bool value_is_no_reading(const char *text);
/* Reads on, true, yes or 1 as true, and off, false, no or 0 as false. */
bool value_switch(const char *text, bool *on, struct error *err);
bool value_choice(const char *text, const struct choice *choices, int *value, struct error *err);
/* Checks that the text is a valid name for a node, chain, panel, page or group. */
bool value_name(const char *text, struct error *err);

/*
 * Finds the word that a misspelt one stands for. Start with {.typed = …}, offer every valid word,
 * then append the advice to an error.
 */
struct suggestion {
    const char *typed;
    const char *nearest;
    size_t distance;
    char offered[200];
};

/* The word must outlive the suggestion. */
void suggestion_offer(struct suggestion *suggestion, const char *word);
/* Whether the nearest word differs from what was typed by at most one letter in four. */
bool suggestion_is_close(const struct suggestion *suggestion);
/* Appends `; did you mean "x"?` if one is close, else `; use one of a, b, c`. */
void suggestion_append(const struct suggestion *suggestion, struct error *err);
