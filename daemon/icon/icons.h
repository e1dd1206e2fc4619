/* Icons by name: the built-in ones, and the user's own. For one thread. */
#pragma once

#include "daemon/picture/picture.h"

struct icons;

/* Holds the built-in icons. */
struct icons *icons_new(void);
void icons_free(struct icons *icons);
DEFINE_AUTO(struct icons, icons_free)

/*
 * Adds each picture in the folder under its name without the ending, over any built-in one. Call
 * it before icons_find. On failure nothing is added, and the error names the file.
 */
bool icons_add_folder(struct icons *icons, const char *path, struct error *err);

/* The name of each icon, then NULL. */
const char *icons_name(const struct icons *icons, size_t index);
/* By a name or alias, sized for so many rows. NULL if there is none. Lives as long as `icons`. */
const struct picture *icons_find(struct icons *icons, const char *name, int height_px);
