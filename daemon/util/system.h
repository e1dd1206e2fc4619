/* What the daemon asks of the system: small files, memory and descriptors. */
#pragma once

#include "chipdrv/base/error.h"
#include "daemon/util/buffer.h"

/*
 * Reads a whole small file. It reads until the end and ignores the stated size, so a pipe works
 * too. The error's text is worded to follow the file's name.
 */
bool file_read_bytes(const char *path, size_t max_kib, struct buffer *bytes, struct error *err);
/* Fills `err` from errno, in the same wording, for a file that cannot be read. Returns false. */
bool file_fail_to_read(struct error *err);

/* Keeps the address space close to what is really used. Call before any thread starts. */
void resources_setup(void);
/* Returns how many more descriptors can be opened, counting no further than a few thousand. */
int resources_free_descriptors(void);
