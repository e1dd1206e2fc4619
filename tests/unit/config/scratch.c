#include "tests/unit/config/scratch.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>

static char folder[] = "/tmp/ledmatrixd-config-XXXXXX";

int scratch_create(UNUSED void **state)
{
    return mkdtemp(folder) ? 0 : -1;
}

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int type,
                        UNUSED struct FTW *walk)
{
    return remove(path);
}

int scratch_remove(UNUSED void **state)
{
    return nftw(folder, remove_entry, 1, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_write(const char *name, const void *bytes, size_t size)
{
    static char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

struct config *load_from(struct config_source source)
{
    struct error err;
    struct config *config = config_load(&source, &err);
    if (!config) {
        fail_msg("%s", err.text);
        abort(); /* not reached, which cmocka does not declare */
    }
    return config;
}

struct config *load(const char *yaml)
{
    return load_from((struct config_source){scratch_write("config.yaml", yaml, strlen(yaml))});
}

struct error refusal_of(struct config_source source)
{
    struct error err = {0};
    AUTO(config_free) struct config *config = config_load(&source, &err);
    assert_null(config);
    return err;
}

void assert_refused(struct mistake mistake)
{
    size_t before = strcspn(mistake.yaml, "^");
    assert_int_equal(mistake.yaml[before], '^');
    size_t line = 1, column = 1;
    for (size_t i = 0; i < before; i++) {
        line += mistake.yaml[i] == '\n';
        column = mistake.yaml[i] == '\n' ? 1 : column + 1;
    }
    AUTO_FREE char *yaml =
        xasprintf("%.*s%s", (int)before, mistake.yaml, mistake.yaml + before + 1);
    const char *path = scratch_write("config.yaml", yaml, strlen(yaml));
    AUTO_FREE char *place = xasprintf("%s:%zu:%zu: ", path, line, column);

    struct error err = {.text = "no error"};
    config_free(config_load(&(struct config_source){path}, &err));
    if (strncmp(err.text, place, strlen(place)) != 0 || !strstr(err.text, mistake.what) ||
        !strstr(err.text, mistake.fix))
        fail_msg("%.400s\ngave %s\nnot  %s%s ... %s", mistake.yaml, err.text, place, mistake.what,
                 mistake.fix);
    struct error simulated = refusal_of((struct config_source){path, .simulate = true});
    assert_string_equal(simulated.text, err.text);
}
