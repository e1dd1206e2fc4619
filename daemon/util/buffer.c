#include "daemon/util/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Makes the buffer `size` longer, and returns where the new bytes go. */
static char *extend(struct buffer *buffer, size_t size)
{
    size_t needed = buffer->size + size + 1;
    if (needed > buffer->capacity) {
        buffer->capacity = MAX(needed, 2 * buffer->capacity);
        buffer->bytes = xreallocarray(buffer->bytes, buffer->capacity, 1);
    }
    buffer->size += size;
    buffer->bytes[buffer->size] = '\0';
    return buffer->bytes + buffer->size - size;
}

void buffer_append(struct buffer *buffer, const void *bytes, size_t size)
{
    char *room = extend(buffer, size);
    if (size)
        memcpy(room, bytes, size);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    size_t size = vsnprintf(NULL, 0, format, args);
    va_end(args);
    va_start(args, format);
    vsnprintf(extend(buffer, size), size + 1, format, args);
    va_end(args);
}

char *buffer_take(struct buffer *buffer)
{
    extend(buffer, 0);
    char *bytes = buffer->bytes;
    *buffer = (struct buffer){0};
    return bytes;
}

void buffer_clear(struct buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct buffer){0};
}

#define FNV_PRIME UINT64_C(0x100000001b3)

uint64_t digest_add(uint64_t digest, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const uint8_t *)bytes)[i]) * FNV_PRIME;
    return digest;
}

uint64_t digest_add_text(uint64_t digest, const char *text)
{
    text = text ? text : "";
    return digest_add(digest, text, strlen(text) + 1);
}
