#include "daemon/util/digest.h"

#include <string.h>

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
