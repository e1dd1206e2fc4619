#include <strings.h>

#include "config/file.h"
#include "config/sections.h"
#include "config/tree/keys.h"
#include "daemon/font/font.h"

enum { FONT_SIZE_MIN = 4 };

static bool read_path(const struct node *value, void *field, struct error *err)
{
    char **path = field;
    *path = file_path_of(value, err);
    return *path;
}

static bool read_size(const struct node *value, void *field, struct error *err)
{
    return node_integer(value, FONT_SIZE_MIN, FONT_SIZE_MAX, field, err);
}

static const struct key font_keys[] = {
    {"file", read_path, offsetof(struct font_file, path),
     .needed = "the font's path, as in `file: clock.bdf`"},
    {"size", read_size, offsetof(struct font_file, size_px)},
    {"fallback", key_read_switch, offsetof(struct font_file, fallback)},
    {NULL},
};

static bool read_font(const struct node *value, struct fonts *fonts, struct error *err)
{
    if (fonts_find(fonts, value->name) || strcasecmp(value->name, "auto") == 0)
        return FAIL_AT(value->key_place, err, "the font name \"%s\" is taken; choose another",
                       value->name);
    struct font_file file = {0};
    bool sound = value->kind == NODE_SCALAR ? read_path(value, &file.path, err)
                                            : keys_read(value, font_keys, &file, err);
    sound = sound && (fonts_load(fonts, value->name, &file, err) || BLAME(value, err));
    free(file.path);
    return sound;
}

bool fonts_read(const struct node *section, void *field, struct error *err)
{
    struct fonts **fonts = field;
    if (!keys_check_names(section, OWN_FONTS_MAX, err))
        return false;
    for (size_t i = 0; i < section->count; i++)
        if (!read_font(section->items[i], *fonts, err))
            return false;
    return true;
}
