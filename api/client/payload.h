/* From a command line to the body of a request. */
#pragma once

#include "api/client/subcommands.h"
#include "daemon/util/buffer.h"

/* Reads a file of up to 1 MiB, or standard input for `-`. Errors call it `label`. */
bool payload_read_file(const char *path, const char *label, struct buffer *bytes,
                       struct failure *failure);

/*
 * Returns a new object of the keys that were given as options, in the API's form: --clock.zone lies
 * inside `clock`, and --bitmap has become its file's content.
 */
json_t *payload_keys(const struct invocation *invocation, struct failure *failure);
/* Like payload_keys(), with the words or the text of --file added. */
json_t *payload_object(const struct invocation *invocation, struct failure *failure);
