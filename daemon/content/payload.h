/* Finds a value in the payload of a topic that another program publishes. */
#pragma once

#include "daemon/util/json.h"

#define PAYLOAD_SIZE_MAX JSON_SIZE_MAX
#define PAYLOAD_VALUE_SIZE_MAX 512
#define PAYLOAD_PATH_SIZE_MAX 256

/* One message. It is decoded and parsed at most once, however many pages follow its topic. */
struct payload {
    const char *bytes;
    size_t size;
    bool is_oversized; /* it was past the limit, so there are no bytes */
    bool is_replay;    /* the broker had retained it, so it may be old */

    /* The rest starts as zero. */
    bool is_read;
    char *text;         /* NULL if the bytes are not text */
    json_t *json;       /* NULL if the text is not JSON */
    struct error fault; /* why one of those two is NULL */
};

void payload_clear(struct payload *payload);
#define payload_clear_auto payload_clear

/* Checks a path: keys joined by points, or an RFC 6901 pointer. */
bool payload_check_path(const char *path, struct error *err);
/*
 * Returns the value at a checked path as text, which the caller frees. A NULL path means the whole
 * payload, which may be a JSON object or list only with `takes_json`.
 */
char *payload_find(struct payload *payload, const char *path, bool takes_json, struct error *err);
