#include "daemon/util/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "chipdrv/base/memory.h"

enum { KIB = 1024 };

bool file_fail_to_read(struct error *err)
{
    int cause = errno;
    return FAIL(err, ERROR_SYSTEM, "cannot be read (%s); %s", strerror(cause),
                cause == EACCES ? "let the user that runs the daemon read it" : "check the path");
}

bool file_read_bytes(const char *path, size_t max_kib, struct buffer *bytes, struct error *err)
{
    AUTO_CLOSE int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (fd < 0)
        return file_fail_to_read(err);
    buffer_append(bytes, "", 0);
    while (bytes->size <= max_kib * KIB) {
        char chunk[4 * KIB];
        ssize_t size = TEMP_FAILURE_RETRY(read(fd, chunk, sizeof chunk));
        if (size <= 0)
            return size == 0 || file_fail_to_read(err);
        buffer_append(bytes, chunk, size);
    }
    return FAIL(err, ERROR_TOO_LARGE, "is larger than %zu KiB; check the path, or shorten it",
                max_kib);
}
