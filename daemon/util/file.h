/* Reading a small file whole. An error's text is made to follow the file's name. */
#pragma once

#include "chipdrv/base/error.h"
#include "daemon/util/buffer.h"

/* Goes by what arrives, not by the stated size, so that a pipe works too. */
bool file_read_bytes(const char *path, size_t max_kib, struct buffer *bytes, struct error *err);
/* Says what errno means for a reader, and returns false. */
bool file_fail_to_read(struct error *err);
