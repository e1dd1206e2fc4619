#include "daemon/icon/icon.h"

#include <string.h>
#include <utf8proc.h>

#include "daemon/picture/raster.h"

struct icon {
    char *name;
    struct picture *normal;
    struct picture *small; /* drawn for fewer rows; may be NULL */
    struct copy {
        struct picture *picture;
        struct copy *next;
    } * copies; /* one for each other height that was asked for */
};

static struct picture *picture_from_square(const char *art, int side_px)
{
    struct bitmap *bitmap = bitmap_new(side_px, side_px);
    for (int i = 0; art[i]; i++)
        bitmap->cells[i] = art[i] == '#';
    return picture_new_still(bitmap);
}

struct icon *icon_new(const char *name, struct picture *picture)
{
    struct icon *icon = NEW(struct icon);
    icon->name = xstrdup(name);
    icon->normal = picture;
    return icon;
}

struct icon *icon_new_builtin(const struct builtin_icon *builtin)
{
    struct icon *icon =
        icon_new(builtin->name, picture_from_square(builtin->normal, ICON_NORMAL_PX));
    icon->small = picture_from_square(builtin->small, ICON_SMALL_PX);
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
    free(icon);
}

const char *icon_name(const struct icon *icon)
{
    return icon->name;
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

const struct picture *icon_sized(struct icon *icon, int height_px)
{
    const struct picture *drawn =
        icon->small && height_px < icon->normal->height ? icon->small : icon->normal;
    bool doubles = drawn->height <= ICON_NORMAL_PX && height_px >= 2 * ICON_NORMAL_PX;
    int wanted_px = doubles ? 2 * drawn->height : CLAMP(height_px, 1, drawn->height);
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

/* The next character that counts, in lower case. A byte that is not UTF-8 stands for itself. */
static int32_t next_letter(const char **name)
{
    *name += strspn(*name, "-_ ");
    int32_t code;
    utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)*name, -1, &code);
    if (size < 0)
        return -(uint8_t) * (*name)++;
    *name += size;
    return utf8proc_tolower(code);
}

bool icon_names_match(const char *a, const char *b)
{
    int32_t letter;
    do {
        letter = next_letter(&a);
        if (letter != next_letter(&b))
            return false;
    } while (letter);
    return true;
}
