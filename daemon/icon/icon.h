/* One icon, and its copies for panels of other heights. */
#pragma once

#include "daemon/icon/builtin.h"
#include "daemon/picture/picture.h"

struct icon;

struct icon *icon_new_builtin(const struct builtin_icon *builtin);
/* Takes the picture. */
struct icon *icon_new(const char *name, struct picture *picture);
void icon_free(struct icon *icon);

const char *icon_name(const struct icon *icon);
/* No higher than `height_px`. It lives as long as the icon. */
const struct picture *icon_sized(struct icon *icon, int height_px);

/* Whether they are equal but for letter case, hyphens, underscores and spaces. */
bool icon_names_match(const char *a, const char *b);
