#include "daemon/icon/icons.h"

#include <string.h>

#include "daemon/icon/icon.h"

struct icons {
    struct icon **all; /* no two have names that match */
    size_t count;
};

/*
 * Prefixes and suffixes of Material Design Icons' names. They are stripped in turn until the rest
 * names an icon.
 */
static const struct {
    const char *prefix, *suffix;
} trimmings[] = {{"", ""}, {"mdi:", ""}, {"weather", ""}, {"", "outline"}};

static struct icon **slot_of(const struct icons *icons, const char *name)
{
    for (size_t i = 0; i < icons->count; i++)
        if (icon_names_match(icon_name(icons->all[i]), name))
            return &icons->all[i];
    return NULL;
}

static void put(struct icons *icons, struct icon *icon)
{
    struct icon **slot = slot_of(icons, icon_name(icon));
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
    for (const struct builtin_icon *builtin = builtin_icons; builtin->name; builtin++)
        put(icons, icon_new_builtin(builtin));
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
    return index < icons->count ? icon_name(icons->all[index]) : NULL;
}

static struct icon **slot_by_any_name(const struct icons *icons, const char *name)
{
    struct icon **slot = slot_of(icons, name);
    for (const struct icon_alias *row = icon_aliases; !slot && row->alias; row++)
        if (icon_names_match(row->alias, name))
            slot = slot_of(icons, row->name);
    return slot;
}

static char *trim(char *name, const char *prefix, const char *suffix)
{
    name += strspn(name, " ");
    if (strncasecmp(name, prefix, strlen(prefix)) == 0)
        name += strlen(prefix);
    size_t kept = strlen(name) - MIN(strlen(name), strlen(suffix));
    if (strcasecmp(name + kept, suffix) == 0)
        name[kept] = '\0';
    return name;
}

const struct picture *icons_find(struct icons *icons, const char *name, int height_px)
{
    AUTO_FREE char *copy = xstrdup(name);
    char *rest = copy;
    for (size_t i = 0; i < COUNT_OF(trimmings); i++) {
        rest = trim(rest, trimmings[i].prefix, trimmings[i].suffix);
        struct icon **slot = slot_by_any_name(icons, rest);
        if (slot)
            return icon_sized(*slot, height_px);
    }
    return NULL;
}
