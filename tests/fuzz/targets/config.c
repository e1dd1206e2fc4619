/* A config file. One that is taken must run, and a refusal is one line that names the place. */
#include <yaml.h>

#include "chipdrv/base/clock.h"
#include "config/file.h"
#include "tests/fuzz/rig.h"

static bool leads_outside(const char *path)
{
    size_t length = strlen(path);
    return *path == '/' || strstr(path, "../") ||
           (length >= 2 && strcmp(path + length - 2, "..") == 0);
}

/* Any value may be taken for a path. Its encoding and escapes are undone before it is judged. */
static bool stays_in_folder(const char *path)
{
    AUTO_FREE char *text = file_read_config(path, &(struct error){0});
    if (!text)
        return true;
    yaml_parser_t parser;
    REQUIRE(yaml_parser_initialize(&parser));
    yaml_parser_set_input_string(&parser, (const uint8_t *)text, strlen(text));
    bool stays = true, ended = false;
    for (yaml_token_t token; stays && !ended && yaml_parser_scan(&parser, &token);) {
        stays = token.type != YAML_SCALAR_TOKEN || !leads_outside((char *)token.data.scalar.value);
        ended = token.type == YAML_STREAM_END_TOKEN;
        yaml_token_delete(&token);
    }
    yaml_parser_delete(&parser);
    return stays;
}

static void run(const struct config *config)
{
    AUTO(rig_free) struct rig *rig = rig_new(config, 1000 * US_PER_S);
    struct panel *last = display_panel(rig->display, display_panel_count(rig->display) - 1);
    panel_test(last, PATTERN_MODULES, 0);
    display_commit(rig->display, last, rig->now_us);
    static const char *const messages[] = {"1", "open", "null", "{\"a\": {\"b\": \"21.5 C\"}}"};
    for (size_t i = 0; i < COUNT_OF(messages); i++)
        rig_publish(rig, NULL, messages[i], strlen(messages[i]));
    rig_wait(rig, US_PER_S / 4);
    for (size_t i = 0; i < display_panel_count(rig->display); i++)
        free(rig_describe(rig, display_panel(rig->display, i)));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char secret[] = "correct-horse-battery-staple\n";
    static bool prepared;
    if (!prepared) {
        unsetenv("CREDENTIALS_DIRECTORY");
        fuzz_file("secret", secret, strlen(secret));
    }
    prepared = true;

    const char *path = fuzz_file("config.yaml", bytes, size);
    if (!stays_in_folder(path))
        return 0;
    struct error err = {0};
    AUTO(config_free) struct config *config = config_load(&(struct config_source){path}, &err);
    if (config)
        run(config);
    else
        REQUIRE(strncmp(err.text, path, strlen(path)) == 0 && !strchr(err.text, '\n'));
    return 0;
}
