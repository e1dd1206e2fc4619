/* Stands in for libFuzzer: feeds a target each file that the patterns match. */
#include <glob.h>
#include <stdio.h>
#include <sys/stat.h>

#include "tests/fuzz/fuzz.h"

static void replay(const char *path)
{
    puts(path);
    fflush(stdout);
    FILE *file = fopen(path, "rbe");
    struct stat status;
    REQUIRE(file && fstat(fileno(file), &status) == 0);
    size_t size = status.st_size;
    AUTO_FREE uint8_t *bytes = NEW_ARRAY(uint8_t, size);
    REQUIRE(fread(bytes, 1, size, file) == size);
    fclose(file);
    LLVMFuzzerTestOneInput(bytes, size);
}

int main(int count, char **patterns)
{
    for (int i = 1; i < count; i++) {
        glob_t files;
        REQUIRE(glob(patterns[i], 0, NULL, &files) == 0);
        for (size_t k = 0; k < files.gl_pathc; k++)
            replay(files.gl_pathv[k]);
        globfree(&files);
    }
    return 0;
}
