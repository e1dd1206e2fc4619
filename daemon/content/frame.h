/*
 * The raw frame format. Pixels: rows top down, each padded to bytes, the left pixel in the high
 * bit. Digits: a byte each, with a to g in bits 0 to 6, and in bit 7 the point, or the colon of a
 * digit that has no point. Fourteen segments take two bytes, the low one first, with that dot in
 * bit 14.
 */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/util/buffer.h"

struct bitmap *frame_unpack(const struct surface *surface, const uint8_t *bytes, size_t size,
                            struct error *err);
/* Appends the frame's bytes in hex, with `separator` between them. */
void frame_write_hex(const struct surface *surface, const struct bitmap *bitmap,
                     const char *separator, struct buffer *out);
