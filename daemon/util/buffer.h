/* A growable byte buffer. A zeroed struct is empty. After any append, a NUL follows the bytes. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "chipdrv/base/memory.h"

struct buffer {
    char *bytes;
    size_t size, capacity;
};

void buffer_append(struct buffer *buffer, const void *bytes, size_t size);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
/* Returns the bytes as a string, never NULL, which the caller frees. The buffer becomes empty. */
char *buffer_take(struct buffer *buffer);
/* Frees the bytes and leaves the buffer empty. */
void buffer_clear(struct buffer *buffer);

/* `AUTO(buffer_clear) struct buffer b = {0};` */
#define buffer_clear_auto buffer_clear

/* FNV-1a: tells whether bytes have changed, but is no guard against someone who chooses them. */

#define DIGEST_START UINT64_C(0xcbf29ce484222325)

uint64_t digest_add(uint64_t digest, const void *bytes, size_t size);
/* Includes the NUL, so that consecutive texts cannot run together. NULL counts as "". */
uint64_t digest_add_text(uint64_t digest, const char *text);
