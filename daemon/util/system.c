#include "daemon/util/system.h"

#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "chipdrv/base/memory.h"
#include "daemon/util/loop.h"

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

enum { DESCRIPTORS_COUNTED = 2048 };

#ifdef __SANITIZE_THREAD__
enum { STACK_SIZE = 4096 * KIB }; /* ThreadSanitizer keeps its own state there */
#else
enum { STACK_SIZE = 256 * KIB };
#endif

void resources_setup(void)
{
    /* By default glibc raises this threshold, and then keeps the memory of each large picture. */
    mallopt(M_MMAP_THRESHOLD, 128 * KIB);
    /* Each thread would otherwise reserve 64 MiB for an arena and 8 MiB for its stack. */
    mallopt(M_ARENA_MAX, 1);
    pthread_attr_t attributes;
    loop_must(-pthread_attr_init(&attributes));
    loop_must(-pthread_attr_setstacksize(&attributes, STACK_SIZE));
    loop_must(-pthread_setattr_default_np(&attributes));
    pthread_attr_destroy(&attributes);
}

int resources_free_descriptors(void)
{
    struct rlimit limit = {DESCRIPTORS_COUNTED};
    getrlimit(RLIMIT_NOFILE, &limit);
    int count = 0, end = MIN(limit.rlim_cur, (rlim_t)DESCRIPTORS_COUNTED);
    for (int fd = 0; fd < end; fd++)
        count += fcntl(fd, F_GETFD) < 0;
    return count;
}
