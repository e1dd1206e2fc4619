#include "daemon/missing.h"

#include <string.h>

#include "chipdrv/base/memory.h"

void missing_add(struct missing *missing, const char *cluster, size_t size)
{
    if (!missing || missing->count == MISSING_MAX)
        return;
    for (size_t i = 0; i < missing->count; i++)
        if (strlen(missing->clusters[i]) == size && !memcmp(missing->clusters[i], cluster, size))
            return;
    missing->clusters[missing->count++] = xmemdup(cluster, size);
}

void missing_clear(struct missing *missing)
{
    while (missing->count)
        free(missing->clusters[--missing->count]);
}
