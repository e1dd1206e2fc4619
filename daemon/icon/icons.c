#include "daemon/icon/icons.h"

#include <string.h>

#include "daemon/icon/icon.h"

struct icons {
    /*
     * First comes a slot for each built-in icon. It is NULL until the icon is used, or replaced by
     * one of the user's. The user's other icons follow. No two have the same key.
     */
    struct icon **all;
    size_t count;
};

/*
 * Prefixes and suffixes of the keys of Material Design Icons' names. They are stripped in turn
 * until the rest names an icon. None of them changes what the icon means, as "off" would.
 */
static const struct {
    char prefix[8], suffix[12];
} trimmings[] = {
    {"mdi:", ""},   {"weather", ""}, {"", "outline"}, {"", "variant"}, {"", "multiple"},
    {"", "circle"}, {"", "box"},     {"", "bold"},    {"", "thick"},   {"", "thin"},
};

static struct icon **own_slot(const struct icons *icons, const char *key)
{
    for (size_t i = builtin_icon_count; i < icons->count; i++)
        if (icon_has_key(icons->all[i], key))
            return &icons->all[i];
    return NULL;
}

/* An icon replaces a built-in one only if it has that one's name, and not a mere alias. */
static struct icon **slot_replaced_by(const struct icons *icons, const struct icon *icon)
{
    AUTO_FREE char *key = icon_key_new(icon_name(icon));
    const struct builtin_icon *builtin = builtin_icon_find(key);
    AUTO_FREE char *its_key = builtin ? icon_key_new(&builtin_icon_text[builtin->name]) : NULL;
    return its_key && icon_has_key(icon, its_key) ? &icons->all[builtin - builtin_icons]
                                                  : own_slot(icons, key);
}

static void put(struct icons *icons, struct icon *icon)
{
    struct icon **slot = slot_replaced_by(icons, icon);
    if (slot) {
        icon_free(*slot);
    } else {
        icons->all = xreallocarray(icons->all, icons->count + 1, sizeof(struct icon *));
        slot = &icons->all[icons->count++];
    }
    *slot = icon;
}

struct icons *icons_new(void)
{
    struct icons *icons = NEW(struct icons);
    icons->count = builtin_icon_count;
    icons->all = NEW_ARRAY(struct icon *, icons->count);
    return icons;
}

void icons_free(struct icons *icons)
{
    if (!icons)
        return;
    for (size_t i = 0; i < icons->count; i++)
        icon_free(icons->all[i]);
    free(icons->all);
    free(icons);
}

bool icons_add_folder(struct icons *icons, const char *path, struct error *err)
{
    struct icon_folder folder = {0};
    bool sound = icon_folder_read(&folder, path, err);
    for (size_t i = 0; i < folder.count; i++) {
        if (sound)
            put(icons, folder.icons[i]);
        else
            icon_free(folder.icons[i]);
    }
    return sound;
}

const char *icons_name(const struct icons *icons, size_t index)
{
    if (index >= icons->count)
        return NULL;
    return icons->all[index] ? icon_name(icons->all[index])
                             : &builtin_icon_text[builtin_icons[index].name];
}

static struct icon *find_by_key(struct icons *icons, const char *key)
{
    struct icon **slot = own_slot(icons, key);
    if (slot)
        return *slot;
    const struct builtin_icon *builtin = builtin_icon_find(key);
    if (!builtin)
        return NULL;
    slot = &icons->all[builtin - builtin_icons];
    if (!*slot)
        *slot = icon_new_builtin(builtin);
    return *slot;
}

static char *trim(char *key, const char *prefix, const char *suffix)
{
    if (strncmp(key, prefix, strlen(prefix)) == 0)
        key += strlen(prefix);
    size_t kept = strlen(key) - MIN(strlen(key), strlen(suffix));
    if (strcmp(key + kept, suffix) == 0)
        key[kept] = '\0';
    return key;
}

static struct icon *find_by_name(struct icons *icons, const char *name)
{
    AUTO_FREE char *key = icon_key_new(name);
    struct icon *icon = find_by_key(icons, key);
    if (!icon && icon_key_unjoin(key))
        return find_by_key(icons, key);
    char *rest = key;
    for (size_t i = 0; !icon && i < COUNT_OF(trimmings); i++) {
        rest = trim(rest, trimmings[i].prefix, trimmings[i].suffix);
        icon = find_by_key(icons, rest);
    }
    return icon;
}

const struct picture *icons_find(struct icons *icons, const char *name, int height_px)
{
    struct icon *icon = find_by_name(icons, name);
    return icon ? icon_sized(icon, height_px) : NULL;
}

const struct picture *icons_find_for_line(struct icons *icons, const char *name, int height_px)
{
    struct icon *icon = find_by_name(icons, name);
    return icon ? icon_sized_for_line(icon, height_px) : NULL;
}

bool icons_is_builtin(const char *name)
{
    AUTO_FREE char *key = icon_key_new(name);
    return builtin_icon_find(key) != NULL;
}
