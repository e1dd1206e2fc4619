#include <dirent.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>

#include "daemon/icon/icon.h"
#include "daemon/util/system.h"

/* What editors and file managers leave behind. */
static const char *const litter[] = {".*", "*~", "#*#", "*.bak", "Thumbs.db", "desktop.ini"};

static int is_wanted(const struct dirent *entry)
{
    for (size_t i = 0; i < COUNT_OF(litter); i++)
        if (fnmatch(litter[i], entry->d_name, FNM_CASEFOLD) == 0)
            return false;
    return true;
}

static bool read_picture(const char *path, const struct stat *status, struct picture **picture,
                         struct error *err)
{
    if (!S_ISREG(status->st_mode))
        return FAIL(err, ERROR_INVALID, "it is not a plain file; move it out of the folder");
    AUTO(buffer_clear) struct buffer file = {0};
    if (!file_read_bytes(path, OWN_ICON_FILE_KIB_MAX, &file, err))
        return FAIL_IN(err, "it ");
    const struct picture_options target = {OWN_ICON_SIDE_MAX_PX, OWN_ICON_SIDE_MAX_PX};
    *picture = picture_decode((uint8_t *)file.bytes, file.size, &target, err);
    return *picture != NULL;
}

static bool has_room_for(const struct icon_list *folder, const char *name, struct error *err)
{
    AUTO_FREE char *key = icon_key_new(name);
    size_t taken = icon_list_find(folder, key);
    if (taken < folder->count)
        return FAIL(err, ERROR_INVALID, "another file is the icon \"%s\" already; rename one",
                    icon_name(folder->icons[taken]));
    return folder->count < OWN_ICONS_MAX ||
           FAIL(err, ERROR_TOO_LARGE, "there are over %d icons; remove some", OWN_ICONS_MAX);
}

static bool add_file(struct icon_list *folder, const char *path, size_t *pixels, struct error *err)
{
    struct stat status;
    if (stat(path, &status) < 0)
        return file_fail_to_read(err) || FAIL_IN(err, "it ");
    if (S_ISDIR(status.st_mode))
        return true;
    AUTO_FREE char *name = xstrdup(strrchr(path, '/') + 1);
    char *ending = strrchr(name, '.');
    if (ending)
        *ending = '\0';

    AUTO(picture_free) struct picture *picture = NULL;
    if (!has_room_for(folder, name, err) || !read_picture(path, &status, &picture, err))
        return false;
    *pixels += picture_pixel_count(picture);
    if (*pixels > OWN_ICONS_PIXELS_MAX)
        return FAIL(err, ERROR_TOO_LARGE,
                    "with it, the icons' frames have over %d pixels in all; shrink or remove some",
                    OWN_ICONS_PIXELS_MAX);
    folder->icons[folder->count++] = icon_new(name, TAKE(picture));
    return true;
}

bool icon_folder_read(struct icon_list *folder, const char *path, struct error *err)
{
    AUTO_FREE struct dirent **entries = NULL;
    int count = scandir(path, &entries, is_wanted, alphasort);
    bool sound = count >= 0 || file_fail_to_read(err) || FAIL_IN(err, "%s ", path);
    size_t pixels = 0;
    for (int i = 0; i < count; i++) {
        AUTO_FREE char *file = xasprintf("%s/%s", path, entries[i]->d_name);
        sound = sound && (add_file(folder, file, &pixels, err) || FAIL_IN(err, "%s: ", file));
        free(entries[i]);
    }
    return sound;
}
