/* All that ledmatrixctl says: text that is safe for a terminal, JSON, and failures. */
#pragma once

#include <stdio.h>
#include <sysexits.h>

#include "daemon/util/json.h"

enum exit_status {
    EXIT_REFUSED = 1,
    EXIT_USAGE = EX_USAGE,
    EXIT_NO_INPUT = EX_NOINPUT,
    EXIT_UNREACHABLE = EX_UNAVAILABLE,
    EXIT_NO_OUTPUT = EX_IOERR,
    EXIT_STRANGE_ANSWER = EX_PROTOCOL,
    EXIT_DENIED = EX_NOPERM,
};

/* The client's counterpart of struct error. It also says how the program is to end. */
struct failure {
    enum exit_status exit_status;
    long http_status; /* 0 if there was no answer */
    struct error why;
};

void failure_set(struct failure *failure, enum exit_status status, const char *format, ...)
    PRINTF_LIKE(3, 4);
#define GIVE_UP(...) (failure_set(__VA_ARGS__), false)
/* For a failure whose `why` has been filled by a function that takes a struct error. */
#define GIVE_UP_AS(failure, status) ((failure)->exit_status = (status), false)

/* Writes one line to standard error. */
void failure_report(const struct failure *failure, bool as_json);

/* Writes a line, with `?` for whatever could control a terminal or is not UTF-8. */
void output_line(FILE *stream, const char *format, ...) PRINTF_LIKE(2, 3);
/* Writes one line of printable ASCII. */
void output_json(FILE *stream, const json_t *json);
bool output_flush(struct failure *failure);

/* Returns the string under that key, or "" if there is none. */
const char *field_text(const json_t *object, const char *key);
/* Returns a text such as `alarm on, wifi off` for a panel's state, or NULL. The caller frees it. */
char *field_indicators(const json_t *state);
/* Returns the number under that key, or 0 if there is none. */
double field_number(const json_t *object, const char *key);
