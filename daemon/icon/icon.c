#include "daemon/icon/icon.h"

#include <string.h>

#include "daemon/picture/raster.h"

struct icon {
    char *name, *key;
    struct picture *normal;
    struct picture *small; /* drawn for fewer rows; only a built-in icon has one */
    struct copy {
        struct picture *picture;
        struct copy *next;
    } * copies; /* one for each other height that was asked for */
};

static struct picture *picture_from_rows(const uint8_t *rows, int side_px)
{
    struct bitmap *bitmap = bitmap_new(side_px, side_px);
    for (int i = 0; i < side_px * side_px; i++)
        bitmap->cells[i] = (rows[i / side_px] >> (i % side_px)) & 1;
    return picture_new_still(bitmap);
}

struct icon *icon_new(const char *name, struct picture *picture)
{
    struct icon *icon = NEW(struct icon);
    icon->name = xstrdup(name);
    icon->key = icon_key_new(name);
    icon->normal = picture;
    return icon;
}

struct icon *icon_new_builtin(const struct builtin_icon *builtin)
{
    struct icon *icon = icon_new(&builtin_icon_text[builtin->name],
                                 picture_from_rows(builtin->normal, ICON_NORMAL_PX));
    icon->small = picture_from_rows(builtin->small, ICON_SMALL_PX);
    return icon;
}

void icon_free(struct icon *icon)
{
    if (!icon)
        return;
    while (icon->copies) {
        AUTO_FREE struct copy *copy = icon->copies;
        icon->copies = copy->next;
        picture_free(copy->picture);
    }
    picture_free(icon->normal);
    picture_free(icon->small);
    free(icon->name);
    free(icon->key);
    free(icon);
}

const char *icon_name(const struct icon *icon)
{
    return icon->name;
}

const struct picture *icon_picture(const struct icon *icon)
{
    return icon->normal;
}

bool icon_is_builtin(const struct icon *icon)
{
    return icon->small != NULL;
}

bool icon_has_key(const struct icon *icon, const char *key)
{
    return strcmp(icon->key, key) == 0;
}

size_t icon_list_find(const struct icon_list *list, const char *key)
{
    size_t index = 0;
    while (index < list->count && !icon_has_key(list->icons[index], key))
        index++;
    return index;
}

static struct picture *picture_resized(const struct picture *from, int height_px)
{
    int width_px = length_scaled(from->width, height_px, from->height);
    struct picture *to = NEW(struct picture);
    for (size_t i = 0; i < from->frame_count; i++)
        picture_add_frame(to, bitmap_resize(from->frames[i].bitmap, width_px, height_px),
                          from->frames[i].duration_us);
    return to;
}

static const struct picture *drawing_for(const struct icon *icon, int height_px)
{
    return icon->small && height_px < icon->normal->height ? icon->small : icon->normal;
}

static const struct picture *copy_of(struct icon *icon, const struct picture *drawn, int wanted_px)
{
    if (wanted_px == drawn->height)
        return drawn;

    struct copy **copy = &icon->copies;
    while (*copy && (*copy)->picture->height != wanted_px)
        copy = &(*copy)->next;
    if (!*copy) {
        *copy = NEW(struct copy);
        (*copy)->picture = picture_resized(drawn, wanted_px);
    }
    return (*copy)->picture;
}

const struct picture *icon_sized(struct icon *icon, int height_px)
{
    const struct picture *drawn = drawing_for(icon, height_px);
    bool doubles = drawn->height <= ICON_NORMAL_PX && height_px >= 2 * ICON_NORMAL_PX;
    return copy_of(icon, drawn, doubles ? 2 * drawn->height : CLAMP(height_px, 1, drawn->height));
}

const struct picture *icon_sized_for_line(struct icon *icon, int height_px)
{
    const struct picture *drawn = drawing_for(icon, height_px);
    int times = MIN(height_px / MAX(drawn->height, ICON_NORMAL_PX),
                    2 * OWN_ICON_SIDE_MAX_PX / drawn->width);
    return copy_of(icon, drawn, times ? times * drawn->height : CLAMP(height_px, 1, drawn->height));
}
