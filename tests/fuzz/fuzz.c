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
    static bool has_folder;
    if (!has_folder)
        REQUIRE(scratch_create(NULL) == 0 && atexit(remove_folder) == 0);
    has_folder = true;
    return scratch_write(name, bytes, size);
}
