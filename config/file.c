#include "config/file.h"

#include <ctype.h>
#include <libgen.h>
#include <string.h>
#include <unistd.h>

#include "daemon/util/charset.h"
#include "daemon/util/system.h"

#define CREDENTIALS "CREDENTIALS_DIRECTORY"

enum { CONFIG_KIB_MAX = 1024, SECRET_KIB_MAX = 4 };

char *file_read_config(const char *path, struct error *err)
{
    AUTO(buffer_clear) struct buffer bytes = {0};
    struct text_spot spot = {1, 1};
    char *text = NULL;
    if (file_read_bytes(path, CONFIG_KIB_MAX, &bytes, err))
        text = charset_decode(bytes.bytes, bytes.size, NULL, &spot, err);
    else
        error_prepend(err, "the file ");
    if (!text)
        place_blame((struct place){path, spot.line, spot.column}, err);
    return text;
}

static char *credential_path(const char *name)
{
    const char *folder = getenv(CREDENTIALS);
    return folder && *folder ? xasprintf("%s/%s", folder, name) : NULL;
}

static char *credential_path_of(const struct node *value, const char *name, struct error *err)
{
    char *path = credential_path(name);
    if (!path)
        (void)FAIL_NODE(value, err,
                        "$" CREDENTIALS " is not set; add LoadCredential= to the systemd unit, "
                        "or set it to the credentials' folder");
    return path;
}

bool file_has_credential(const char *name)
{
    AUTO_FREE char *path = credential_path(name);
    return path && access(path, F_OK) == 0;
}

char *file_path_of(const struct node *value, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return NULL;
    const char *file = value->place.file, *path = value->text;
    static const char in_credentials[] = "$" CREDENTIALS "/";
    if (strncmp(path, in_credentials, strlen(in_credentials)) == 0)
        return credential_path_of(value, path + strlen(in_credentials), err);
    const char *slash = strrchr(file, '/');
    if (*path == '/' || !slash)
        return xstrdup(path);
    return xasprintf("%.*s/%s", (int)(slash - file), file, path);
}

static bool read_secret(const char *path, char **secret, struct error *err)
{
    AUTO(buffer_clear) struct buffer bytes = {0};
    if (!file_read_bytes(path, SECRET_KIB_MAX, &bytes, err))
        return false;
    AUTO_FREE char *text = charset_decode(bytes.bytes, bytes.size, NULL, NULL, err);
    if (!text)
        return FAIL(err, ERROR_INVALID, "is not text; write the secret in it as one line");

    const char *start = text, *end = text + strlen(text);
    while (isspace((unsigned char)*start))
        start++;
    while (end > start && isspace((unsigned char)end[-1]))
        end--;
    if (start == end)
        return FAIL(err, ERROR_INVALID, "is empty; write the secret in it");
    for (const char *c = start; c < end; c++)
        if (iscntrl((unsigned char)*c))
            return FAIL(err, ERROR_INVALID,
                        "holds several lines or a control character; leave only the secret in it");
    *secret = xmemdup(start, end - start);
    return true;
}

static bool blame_file(const struct node *value, const char *path, struct error *err)
{
    error_prepend(err, "%.160s ", path);
    return BLAME(value, err);
}

/* For a value that may be the secret itself, which no error may quote. */
static bool blame_unquoted(const struct node *value, struct error *err)
{
    error_append(err, " (this key takes the name of a file, not the secret itself)");
    return blame_file(value, "...", err);
}

/* A secret may hold slashes too, but it does not start with the name of a folder that exists. */
static bool is_surely_a_path(const char *typed, const char *path)
{
    AUTO_FREE char *folder = xstrdup(path);
    bool names_folder = strrchr(typed, '/') && strrchr(typed, '/') > typed + strspn(typed, "/");
    return access(path, F_OK) == 0 || (names_folder && access(dirname(folder), F_OK) == 0);
}

static bool read_secret_at(const struct node *value, const char *path, char **secret,
                           struct error *err)
{
    if (read_secret(path, secret, err))
        return true;
    return is_surely_a_path(value->text, path) ? blame_file(value, path, err)
                                               : blame_unquoted(value, err);
}

bool file_read_secret(const struct node *value, void *field, struct error *err)
{
    AUTO_FREE char *path = file_path_of(value, err);
    return path && read_secret_at(value, path, field, err);
}

bool file_read_credential(const struct node *value, void *field, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    if (strchr(value->text, '/'))
        return FAIL_NODE(value, err, "this is a path; write the name that LoadCredential= gives");
    AUTO_FREE char *path = credential_path_of(value, value->text, err);
    return path && read_secret_at(value, path, field, err);
}

bool file_read_path(const struct node *value, void *field, struct error *err)
{
    AUTO(buffer_clear) struct buffer bytes = {0};
    const char *path = *(char **)field = file_path_of(value, err);
    if (!path || file_read_bytes(path, CONFIG_KIB_MAX, &bytes, err))
        return path != NULL;
    return strstr(path, "-----BEGIN") ? blame_unquoted(value, err)
                                      : blame_file(value, place_quote(value->place, path), err);
}

uint64_t file_digest(uint64_t digest, const char *path)
{
    AUTO(buffer_clear) struct buffer bytes = {0};
    bool read = path && file_read_bytes(path, CONFIG_KIB_MAX, &bytes, &(struct error){0});
    return read ? digest_add(digest, bytes.bytes, bytes.size) : digest;
}
