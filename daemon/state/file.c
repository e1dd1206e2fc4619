/* The file of saved state. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "daemon/state/private.h"

enum { FILE_SIZE_MAX = 64 * 1024 * 1024, ASIDE_MAX = 100 };

struct state_file {
    char *folder, *path, *temporary_path;
    bool in_the_way; /* a file is there that must not be replaced */
};

DEFINE_AUTO(FILE, fclose)

struct state_file *state_file_new(const char *folder, const char *name)
{
    struct state_file *file = NEW(struct state_file);
    file->folder = xstrdup(folder);
    file->path = xasprintf("%s/%s.json", folder, name);
    file->temporary_path = xasprintf("%s.new", file->path);
    return file;
}

void state_file_free(struct state_file *file)
{
    free(file->folder);
    free(file->path);
    free(file->temporary_path);
    free(file);
}

const char *state_file_path(const struct state_file *file)
{
    return file->path;
}

bool state_file_read(struct state_file *file, json_t **json, struct error *err)
{
    struct stat facts;
    *json = NULL;
    if (stat(file->path, &facts) != 0)
        return errno == ENOENT || errno == ENOTDIR ||
               FAIL(err, ERROR_SYSTEM, "it cannot be read (%m)");
    if (!S_ISREG(facts.st_mode) || facts.st_size > FILE_SIZE_MAX)
        return FAIL(err, ERROR_INVALID, "it is not a file of at most %d bytes", FILE_SIZE_MAX);
    AUTO(fclose) FILE *stream = fopen(file->path, "rbe");
    if (!stream)
        return FAIL(err, ERROR_SYSTEM, "it cannot be read (%m)");

    json_error_t fault;
    *json = json_loadf(stream, JSON_REJECT_DUPLICATES, &fault);
    return *json || FAIL(err, ERROR_INVALID, "at byte %d, %s", fault.position, fault.text);
}

/* Returns the new path, or NULL with errno set. */
static char *move_aside(struct state_file *file)
{
    file->in_the_way = true;
    for (int number = 1; number <= ASIDE_MAX; number++) {
        AUTO_FREE char *aside = xasprintf("%s.kept-%d", file->path, number);
        if (access(aside, F_OK) == 0)
            continue;
        file->in_the_way = rename(file->path, aside) != 0 && errno != ENOENT;
        return file->in_the_way ? NULL : TAKE(aside);
    }
    errno = EEXIST;
    return NULL;
}

void state_file_set_aside(struct state_file *file, struct error *why)
{
    AUTO_FREE char *aside = move_aside(file);
    if (aside)
        error_append(why, "; it is kept as %s", aside);
    else
        error_append(why, "; it stays where it is, as it cannot be moved (%m)");
}

static int open_folder(const char *path)
{
    AUTO_FREE char *part = xstrdup(path);
    for (char *slash = part; *part && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(part, 0755);
        *slash = '/';
    }
    return mkdir(path, 0700) == 0 || errno == EEXIST
               ? open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)
               : -1;
}

static bool write_temporary(const char *path, const json_t *json)
{
    int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0600);
    AUTO(fclose) FILE *stream = fd < 0 ? NULL : fdopen(fd, "w");
    return stream && json_dumpf(json, stream, JSON_COMPACT | JSON_REAL_PRECISION(15)) == 0 &&
           fputc('\n', stream) != EOF && fflush(stream) == 0 && fsync(fd) == 0;
}

/* The lock keeps two daemons that share a folder from writing the temporary file at once. */
bool state_file_write(struct state_file *file, const json_t *json, struct error *err)
{
    AUTO_CLOSE int folder = open_folder(file->folder);
    if (folder < 0)
        return FAIL(err, ERROR_SYSTEM, "%m");
    if (flock(folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return FAIL(err, ERROR_SYSTEM, "another daemon writes there; give each its own folder");
    AUTO_FREE char *aside = file->in_the_way ? move_aside(file) : NULL;
    if (!file->in_the_way && write_temporary(file->temporary_path, json) &&
        rename(file->temporary_path, file->path) == 0 && (fsync(folder) == 0 || errno == EINVAL))
        return true;
    error_set(err, ERROR_SYSTEM, "%m");
    unlink(file->temporary_path);
    return false;
}
