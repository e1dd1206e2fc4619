#include <errno.h>
#include <grp.h>
#include <stddef.h>
#include <sys/stat.h>

#include "chipdrv/port/kernel/kernel.h"

enum { GROUP_ENTRY_BYTES = 4096 };

static void explain_denial(const char *path, struct error *err)
{
    struct stat file;
    struct group entry, *group = NULL;
    char strings[GROUP_ENTRY_BYTES];

    if (stat(path, &file) == 0 && (file.st_mode & S_IWGRP) && file.st_gid != 0)
        getgrgid_r(file.st_gid, &entry, strings, sizeof strings, &group);
    if (group)
        error_append(err, "; add this user to the group %s", group->gr_name);
    else
        error_append(err, "; give it to a group with a udev rule, and add this user to that group");
}

void device_explain_open(const char *path, const char *if_missing, struct error *err)
{
    int cause = errno;
    error_set(err, ERROR_SYSTEM, "cannot open %s: %m", path);
    if (cause == ENOENT)
        error_append(err, "; %s", if_missing);
    if (cause == EACCES)
        explain_denial(path, err);
}
