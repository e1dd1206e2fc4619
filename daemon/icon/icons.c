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
    const struct icon_list *sent; /* they win over all the others; may be NULL */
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

static struct icon *find_sent(const struct icons *icons, const char *name)
{
    if (!icons->sent || !icons->sent->count)
        return NULL;
    AUTO_FREE char *key = icon_key_new(name);
    size_t index = icon_list_find(icons->sent, key);
    return index < icons->sent->count ? icons->sent->icons[index] : NULL;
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
    struct icon_list folder = {0};
    bool sound = icon_folder_read(&folder, path, err);
    for (size_t i = 0; i < folder.count; i++) {
        if (sound)
            put(icons, folder.icons[i]);
        else
            icon_free(folder.icons[i]);
    }
    return sound;
}

void icons_use_sent(struct icons *icons, const struct icon_list *sent)
{
    icons->sent = sent;
}

/* An icon that was sent in another's place is listed only once, as that one. */
static const char *name_of_sent(const struct icons *icons, size_t index)
{
    for (size_t i = 0; icons->sent && i < icons->sent->count; i++)
        if (!slot_replaced_by(icons, icons->sent->icons[i]) && index-- == 0)
            return icon_name(icons->sent->icons[i]);
    return NULL;
}

const char *icons_name(const struct icons *icons, size_t index)
{
    if (index >= icons->count)
        return name_of_sent(icons, index - icons->count);
    return icons->all[index] ? icon_name(icons->all[index])
                             : &builtin_icon_text[builtin_icons[index].name];
}

static struct icon *find_by_key(struct icons *icons, const char *key)
{
    struct icon *sent = find_sent(icons, key), **slot = own_slot(icons, key);
    if (sent || slot)
        return sent ?: *slot;
    const struct builtin_icon *builtin = builtin_icon_find(key);
    if (!builtin)
        return NULL;
    sent = find_sent(icons, &builtin_icon_text[builtin->name]);
    if (sent)
        return sent;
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

bool icons_describe(struct icons *icons, const char *name, struct icon_facts *facts)
{
    const struct icon *icon = find_by_name(icons, name);
    if (!icon)
        return false;
    *facts = (struct icon_facts){icon_name(icon), ICON_BUILT_IN, icon_picture(icon)};
    if (!icon_is_builtin(icon))
        facts->source = find_sent(icons, facts->name) == icon ? ICON_SENT : ICON_FROM_CONFIG;
    return true;
}

const char *icons_next_alias(const char *name, size_t *at)
{
    AUTO_FREE char *key = icon_key_new(name);
    const struct builtin_icon *builtin = builtin_icon_find(key);
    AUTO_FREE char *its_key = builtin ? icon_key_new(&builtin_icon_text[builtin->name]) : NULL;
    while (its_key && strcmp(key, its_key) == 0 && *at < builtin_key_count) {
        const struct builtin_key *row = &builtin_keys[(*at)++];
        if (&builtin_icons[row->icon] == builtin && strcmp(&builtin_icon_text[row->key], key) != 0)
            return &builtin_icon_text[row->key];
    }
    return NULL;
}
