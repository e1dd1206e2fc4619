/* The body of a multipart form, as `curl -F` and a browser's file upload send it. */
#pragma once

#include "api/http/transaction.h"

struct multipart {
    json_t *fields;     /* an object of strings: every part but the payload */
    struct buffer file; /* the payload, which may be empty */
    char *file_type;    /* its media type, "" if it states none, or NULL if there is no payload */
};

/*
 * Fills a zeroed form from the transaction's body. The payload is the part that is a file, or that
 * is named `file` or as the command is. The caller clears the form, even on failure.
 */
bool multipart_read(const struct transaction *transaction, const char *command,
                    struct multipart *form, struct error *err);
void multipart_clear(struct multipart *form);
#define multipart_clear_auto multipart_clear
