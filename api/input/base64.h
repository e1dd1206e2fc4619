#pragma once

#include "daemon/util/buffer.h"

/* Appends the bytes. Takes either alphabet, white space, and no padding. False on anything else. */
bool base64_decode(const char *text, struct buffer *out);
