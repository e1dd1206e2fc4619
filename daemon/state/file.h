/* The file of saved state. Every call may block, and is safe on any one thread at a time. */
#pragma once

#include "daemon/util/json.h"

struct state_file;

/* Touches nothing yet. */
struct state_file *state_file_new(const char *folder);
void state_file_free(struct state_file *file);
const char *state_file_path(const struct state_file *file);

/* Sets `json` to NULL if there is no file. A damaged one fails as ERROR_INVALID. */
bool state_file_read(struct state_file *file, json_t **json, struct error *err);
/*
 * Moves a file that cannot be used out of the way, and adds to `why` where it went. If that fails,
 * no later write replaces it.
 */
void state_file_set_aside(struct state_file *file, struct error *why);
/* Makes the folder if need be. After a power cut at any moment, the file is the old or the new. */
bool state_file_write(struct state_file *file, const json_t *json, struct error *err);
