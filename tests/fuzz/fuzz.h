/* What a fuzz target is. libFuzzer drives it, or else replay.c. */
#pragma once

#include <stdint.h>
#include <string.h>

#include "chipdrv/base/memory.h"

/* Returns 0. Whatever it finds, it aborts on. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))
_Noreturn void fuzz_fail(const char *file, int line, const char *condition);
/* Prints both texts if they differ, and aborts. */
void require_same(const char *promise, const char *expected, const char *found);

/* Writes to a scratch folder that goes at exit. The path holds until the next call. */
const char *fuzz_file(const char *name, const void *bytes, size_t size);
