/* What the tests of pictures and scenes share. Art is rows of # and ., each ending in LF. */
#pragma once

#include "chipdrv/base/clock.h"
#include "daemon/render/scene.h"
#include "tests/unit/unit.h"

#define BYTES(literal) (literal), sizeof(literal) - 1

struct bitmap *bitmap_from_art(const char *art);
void assert_art(const struct bitmap *bitmap, const char *art);
void assert_same(const struct bitmap *bitmap, const struct bitmap *expected);

/* Fails the test if the file is refused. */
struct bitmap *decode_for(const void *bytes, size_t size, int room_width, int room_height);
/* With room to spare. */
void assert_decodes(const void *bytes, size_t size, const char *art);
void assert_refused(const void *bytes, size_t size, enum error_kind kind, const char *words);

/* The moment at which a text has gone so many steps, at a step a second. */
struct moment after_steps(int steps);
