/* Reading the user's icons. */
#pragma once

#include "daemon/icon/icon.h"

enum {
    OWN_ICONS_MAX = 512,
    OWN_ICON_SIDE_MAX_PX = 64, /* a larger picture is shrunk to this */
    OWN_ICON_FILE_KIB_MAX = 1024,
    OWN_ICONS_PIXELS_MAX = 1000000, /* over all frames of all icons */
};

struct icon_folder {
    struct icon *icons[OWN_ICONS_MAX]; /* in the order of their names */
    size_t count;
};

/* Fills an empty struct. Even on failure, the icons in it are the caller's. */
bool icon_folder_read(struct icon_folder *folder, const char *path, struct error *err);
