/* What the daemon asks of the system: small files, memory and descriptors. */
#pragma once

#include "chipdrv/base/error.h"
#include "daemon/util/buffer.h"

/* Reading a small file whole. An error's text is made to follow the file's name. */

/* Goes by what arrives, not by the stated size, so that a pipe works too. */
bool file_read_bytes(const char *path, size_t max_kib, struct buffer *bytes, struct error *err);
/* Says what errno means for a reader, and returns false. */
bool file_fail_to_read(struct error *err);

/* Living within the process's limits on memory and descriptors. */

/* Keeps the address space close to what is really used. Call before any thread starts. */
void resources_setup(void);
/* How many more descriptors can be opened; it counts no further than a few thousand. */
int resources_free_descriptors(void);
