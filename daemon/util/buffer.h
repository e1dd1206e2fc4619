/* Bytes that grow. A zeroed struct is an empty buffer; once added to, it ends in an extra NUL. */
#pragma once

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
