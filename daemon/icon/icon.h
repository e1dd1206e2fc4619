/* What the files of this folder share. */
#pragma once

#include "daemon/picture/picture.h"

enum { ICON_NORMAL_PX = 8, ICON_SMALL_PX = 5 };

extern const struct builtin_icon {
    const char *name;
    const char *normal, *small; /* squares of # and dots, with no line ends */
} builtin_icons[];

extern const struct icon_alias {
    const char *alias, *name;
} icon_aliases[];

/* One icon, and its copies for panels of other heights. */

struct icon;

struct icon *icon_new_builtin(const struct builtin_icon *builtin);
/* Takes ownership of the picture. */
struct icon *icon_new(const char *name, struct picture *picture);
void icon_free(struct icon *icon);

const char *icon_name(const struct icon *icon);
/* Returns the icon's picture, at most `height_px` high. The icon owns it. */
const struct picture *icon_sized(struct icon *icon, int height_px);

/* Whether they are equal but for letter case, hyphens, underscores and spaces. */
bool icon_names_match(const char *a, const char *b);

/* Reading the user's icons. */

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

/* Fills a zeroed struct. The caller owns the icons in it, even on failure. */
bool icon_folder_read(struct icon_folder *folder, const char *path, struct error *err);
