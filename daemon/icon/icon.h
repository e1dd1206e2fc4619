/* What the files of this folder share. */
#pragma once

#include "daemon/picture/picture.h"

enum { ICON_NORMAL_PX = 8, ICON_SMALL_PX = 5 };

/*
 * The tables that make_icons.py writes. They hold no pointers, so they need no relocation and stay
 * in shared, read-only memory.
 */

struct builtin_icon {
    uint16_t name;                                        /* an offset into builtin_icon_text */
    uint8_t normal[ICON_NORMAL_PX], small[ICON_SMALL_PX]; /* rows; the left pixel is in bit 0 */
};

struct builtin_key {
    uint16_t key;  /* an offset into builtin_icon_text */
    uint16_t icon; /* an index into builtin_icons */
};

extern const struct builtin_icon builtin_icons[];
/* There is a key for every name, alias and emoji. They are in the order of strcmp(). */
extern const struct builtin_key builtin_keys[];
extern const size_t builtin_icon_count, builtin_key_count;
extern const char builtin_icon_text[];

/* Names and keys. */

/*
 * Returns the form in which names are compared: in lower case, and without hyphens, underscores,
 * spaces, variation selectors and skin tones. The caller frees it.
 */
char *icon_key_new(const char *name);
/* Returns the built-in icon with that key, or NULL. */
const struct builtin_icon *builtin_icon_find(const char *key);
/* Cuts the key of joined emoji down to the first of them. Returns false if there is no joiner. */
bool icon_key_unjoin(char *key);

/* One icon, and its copies for panels of other heights. */

struct icon;

struct icon *icon_new_builtin(const struct builtin_icon *builtin);
/* Takes ownership of the picture. */
struct icon *icon_new(const char *name, struct picture *picture);
void icon_free(struct icon *icon);

const char *icon_name(const struct icon *icon);
/* Returns the picture at its own size. */
const struct picture *icon_picture(const struct icon *icon);
bool icon_is_builtin(const struct icon *icon);
bool icon_has_key(const struct icon *icon, const char *key);
/* Returns the icon's picture, at most `height_px` high. The icon owns it. */
const struct picture *icon_sized(struct icon *icon, int height_px);
/* The same for a line of text, in which it grows by as many whole times as fit. */
const struct picture *icon_sized_for_line(struct icon *icon, int height_px);

/* Reading the user's icons. */

enum {
    OWN_ICONS_MAX = 512,
    OWN_ICON_SIDE_MAX_PX = 64, /* a larger picture is shrunk to this */
    OWN_ICON_FILE_KIB_MAX = 1024,
    OWN_ICONS_PIXELS_MAX = 1000000, /* over all frames of all icons */
};

struct icon_list {
    struct icon *icons[OWN_ICONS_MAX]; /* no two have the same key */
    size_t count;
};

/* Returns the index of the icon with that key, or the list's count if there is none. */
size_t icon_list_find(const struct icon_list *list, const char *key);
/* Fills a zeroed struct. The caller owns the icons in it, even on failure. */
bool icon_folder_read(struct icon_list *folder, const char *path, struct error *err);
