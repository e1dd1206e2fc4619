/*
 * The one error convention. A function that can fail returns false or NULL and fills the
 * struct error that is its last parameter. The text names the culprit, the cause and the fix.
 * Outside input gets an error; our own mistakes get an assert.
 */
#pragma once

#include <stdbool.h>

enum error_kind {
    ERROR_INVALID,      /* a bad value */
    ERROR_UNKNOWN_NAME, /* no such panel, command, page… */
    ERROR_TOO_LARGE,    /* past a stated limit */
    ERROR_FULL,         /* a bounded queue has no room */
    ERROR_UNAUTHORIZED, /* a missing or wrong token */
    ERROR_FORBIDDEN,    /* a request from another website */
    ERROR_WRONG_METHOD, /* the route exists, but not for this HTTP method */
    ERROR_SYSTEM,       /* a device, a file or the kernel said no */
};

struct error {
    enum error_kind kind;
    char text[512]; /* may quote outside input, so it need not be valid UTF-8 */
};

#define PRINTF_LIKE(format_at, args_at) \
    __attribute__((format(printf, format_at, args_at), nonnull(format_at)))

void error_set(struct error *err, enum error_kind kind, const char *format, ...) PRINTF_LIKE(3, 4);
void error_prepend(struct error *err, const char *format, ...) PRINTF_LIKE(2, 3);
void error_append(struct error *err, const char *format, ...) PRINTF_LIKE(2, 3);

/* For `return FAIL(err, ERROR_INVALID, "…");` and, to add context, `return FAIL_IN(err, "x: ");` */
#define FAIL(...) (error_set(__VA_ARGS__), false)
#define FAIL_IN(...) (error_prepend(__VA_ARGS__), false)
