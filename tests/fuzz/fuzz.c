#include "tests/fuzz/fuzz.h"

#include <stdio.h>

#include "tests/unit/config/scratch.h"

void fuzz_fail(const char *file, int line, const char *condition)
{
    printf("%s:%d: does not hold: %s\n", file, line, condition);
    fflush(stdout);
    abort();
}

void require_same(const char *promise, const char *expected, const char *found)
{
    if (strcmp(expected, found) == 0)
        return;
    printf("expected\n%s\nbut found\n%s\n", expected, found);
    fuzz_fail(__FILE__, __LINE__, promise);
}

static void remove_folder(void)
{
    scratch_remove(NULL);
}

const char *fuzz_file(const char *name, const void *bytes, size_t size)
{
    static const char *last;
    if (!last)
        REQUIRE(scratch_create(NULL) == 0 && atexit(remove_folder) == 0);
    else if (strcmp(basename(last), name) == 0)
        remove(last); /* ext4 flushes a file that is overwritten, which is slow */
    return last = scratch_write(name, bytes, size);
}
