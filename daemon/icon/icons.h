/* Finds icons by name, both built-in ones and the user's own. None of this is thread-safe. */
#pragma once

#include "daemon/picture/picture.h"

struct icon_list;
struct icons;

enum icon_source { ICON_BUILT_IN, ICON_FROM_CONFIG, ICON_SENT };

struct icon_facts {
    const char *name;
    enum icon_source source;
    const struct picture *picture; /* at its own size */
};

/* Returns a new set that contains the built-in icons. */
struct icons *icons_new(void);
void icons_free(struct icons *icons);
DEFINE_AUTO(struct icons, icons_free)

/*
 * Adds each picture in the folder under its file name without the extension, replacing any built-in
 * icon of that name. Call it before icons_find(). On failure nothing is added, and the error names
 * the file.
 */
bool icons_add_folder(struct icons *icons, const char *path, struct error *err);

/*
 * Lays the icons that were sent over the others. The list is borrowed. After a change to it, every
 * scene must be laid out again before an icon that has left the list is freed.
 */
void icons_use_sent(struct icons *icons, const struct icon_list *sent);

/* Whether a built-in icon has exactly this name, alias or emoji. */
bool icons_is_builtin(const char *name);
/* Returns the name of an icon, or NULL once `index` is past the last one. */
const char *icons_name(const struct icons *icons, size_t index);
/*
 * Finds an icon by name, alias or emoji, sized for `height_px`. Returns NULL if there is none. The
 * picture is valid as long as `icons` is; that of a sent icon, until it is replaced or deleted.
 */
const struct picture *icons_find(struct icons *icons, const char *name, int height_px);
/* The same, sized for a line of text. It is at most 128 pixels wide. */
const struct picture *icons_find_for_line(struct icons *icons, const char *name, int height_px);
/* Finds an icon as icons_find() does. Returns false if there is none. */
bool icons_describe(struct icons *icons, const char *name, struct icon_facts *facts);
/*
 * Steps through the other names of the built-in icon that is called `name`, in the form in which
 * names are compared. `at` starts at 0. Returns NULL after the last.
 */
const char *icons_next_alias(const char *name, size_t *at);
