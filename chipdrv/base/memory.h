/*
 * Allocation, and the one cleanup idiom: a local that owns something is declared with AUTO and
 * handed on with TAKE. Every size is bounded by a stated limit, so running out of memory aborts.
 */
#pragma once

#include <pthread.h>
#include <stddef.h>
#include <stdlib.h>
#include <sys/param.h>

#include "chipdrv/base/error.h"

#define NEVER_NULL __attribute__((returns_nonnull))

void *xcalloc(size_t count, size_t size) NEVER_NULL;
void *xreallocarray(void *old, size_t count, size_t size) NEVER_NULL;
/* The copy has a NUL after its last byte. */
void *xmemdup(const void *bytes, size_t size) NEVER_NULL;
/* Returns NULL if `text` is NULL. */
char *xstrdup(const char *text);
/* Either string may be NULL. NULL is equal only to NULL. */
bool text_equal(const char *a, const char *b);
bool text_starts_with(const char *text, const char *start);
char *xasprintf(const char *format, ...) PRINTF_LIKE(1, 2) NEVER_NULL;

#define NEW(type) ((type *)xcalloc(1, sizeof(type)))
#define NEW_ARRAY(type, count) ((type *)xcalloc((count), sizeof(type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define UNUSED __attribute__((unused))

/* Unlike the system's, these evaluate each argument once. */
#undef MIN
#undef MAX
#define MIN(a, b) PICK(a, <, b, __COUNTER__)
#define MAX(a, b) PICK(a, >, b, __COUNTER__)
#define PICK(a, op, b, n) PICK_NUMBERED(a, op, b, n)
#define PICK_NUMBERED(a, op, b, n)                             \
    ({                                                         \
        __typeof__((a) + (b)) first##n = (a), second##n = (b); \
        first##n op second##n ? first##n : second##n;          \
    })
#define CLAMP(value, low, high) MIN(MAX(value, low), high)

/* After DEFINE_AUTO(struct bitmap, bitmap_free): `AUTO(bitmap_free) struct bitmap *b = …;` */
#define DEFINE_AUTO(type, destructor)                                      \
    static inline UNUSED void destructor##_auto(__typeof__(type) **object) \
    {                                                                      \
        if (*object)                                                       \
            destructor(*object);                                           \
    }
#define AUTO(destructor) __attribute__((cleanup(destructor##_auto), unused))

void free_auto(void *pointer_to_pointer);
void close_auto(const int *fd);
#define AUTO_FREE AUTO(free)
#define AUTO_CLOSE AUTO(close) /* for a file descriptor; a negative one is not closed */

/* Yields the pointer and leaves NULL in its place. */
#define TAKE(pointer)                           \
    ({                                          \
        __typeof__(pointer) taken_ = (pointer); \
        (pointer) = NULL;                       \
        taken_;                                 \
    })

DEFINE_AUTO(pthread_mutex_t, pthread_mutex_unlock)

/* Holds the mutex until the end of the scope. */
#define HOLD(mutex) \
    AUTO(pthread_mutex_unlock) pthread_mutex_t *held_ = (pthread_mutex_lock(mutex), (mutex))
