/* Bytes that grow. A zeroed struct is an empty buffer; once added to, it ends in an extra NUL. */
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
/* Hands over the bytes as a string, never NULL, and leaves the buffer empty. */
char *buffer_take(struct buffer *buffer);
/* Frees the bytes and leaves the buffer empty. */
void buffer_clear(struct buffer *buffer);

/* `AUTO(buffer_clear) struct buffer b = {0};` */
#define buffer_clear_auto buffer_clear

/* FNV-1a: tells whether bytes have changed, but is no guard against someone who chooses them. */

#define DIGEST_START UINT64_C(0xcbf29ce484222325)

uint64_t digest_add(uint64_t digest, const void *bytes, size_t size);
/* With its NUL, so that texts in a row cannot run together. Takes NULL. */
uint64_t digest_add_text(uint64_t digest, const char *text);
