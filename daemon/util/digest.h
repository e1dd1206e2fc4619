/* FNV-1a: tells whether bytes have changed, but is no guard against someone who chooses them. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define DIGEST_START UINT64_C(0xcbf29ce484222325)

uint64_t digest_add(uint64_t digest, const void *bytes, size_t size);
/* With its NUL, so that texts in a row cannot run together. Takes NULL. */
uint64_t digest_add_text(uint64_t digest, const char *text);
