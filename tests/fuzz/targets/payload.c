/* A path on the first line, or an empty line for none, and then the payload of a followed topic. */
#include "daemon/content/payload.h"

#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const uint8_t *end = memchr(bytes, '\n', size);
    if (!end)
        return 0;
    AUTO_FREE char *path = xmemdup(bytes, end - bytes);
    struct error err = {0};
    if (*path && !payload_check_path(path, &err)) {
        REQUIRE(*err.text);
        return 0;
    }
    AUTO(payload_clear) struct payload payload = {(const char *)end + 1, bytes + size - end - 1};
    AUTO_FREE char *value = payload_find(&payload, *path ? path : NULL, size % 2, &err);
    AUTO(json_decref) json_t *saved = value ? json_string(value) : NULL;
    REQUIRE(value ? saved && strlen(value) <= PAYLOAD_VALUE_SIZE_MAX : *err.text != '\0');
    return 0;
}
