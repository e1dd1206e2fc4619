/* A font file at one size, through FreeType. */
#pragma once

#include "daemon/font/glyph.h"

struct face;

/* The file may be gzipped, and is not needed afterwards. `size_px` 0 leaves the size to it. */
struct face *face_open(const char *path, int size_px, struct error *err);
void face_free(struct face *face);
DEFINE_AUTO(struct face, face_free)

int face_ascent_px(const struct face *face);
int face_height_px(const struct face *face);
/* False if the file has none. Else the caller releases it. A blank one has no sprite. */
bool face_render(struct face *face, uint32_t codepoint, struct glyph *glyph);
