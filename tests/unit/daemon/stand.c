#include "tests/unit/daemon/stand.h"

#include <math.h>

static void submit(void *context, size_t chain, const struct module_frame *frames)
{
    struct stand *stand = context;
    stand->chains[chain].frames = frames;
    stand->chains[chain].submissions++;
}

static void wake_at(void *context, int64_t due_us)
{
    struct stand *stand = context;
    stand->wake_us = due_us;
}

struct stand *stand_new(const char *yaml)
{
    struct stand *stand = NEW(struct stand);
    stand->config = load(yaml);
    stand->fonts = fonts_new();
    stand->now_us = 1000 * US_PER_S;
    stand->display = display_new(&stand->config->layout, stand->fonts,
                                 (struct display_output){submit, wake_at, stand});
    display_advance(stand->display, stand->now_us);
    return stand;
}

void stand_free(struct stand *stand)
{
    display_free(stand->display);
    fonts_free(stand->fonts);
    config_free(stand->config);
    free(stand);
}

bool stand_try(struct stand *stand, const char *panel, const char *command, const char *payload,
               struct error *err)
{
    struct request request = {command, payload, strlen(payload)};
    AUTO(command_free)
    struct command *read = command_read(display_find(stand->display, panel), &request, err);
    if (!read || !command_decode(read, err) || !command_apply(read, stand->now_us, err))
        return false;
    display_commit(stand->display, read->panel, stand->now_us);
    return true;
}

void stand_send(struct stand *stand, const char *panel, const char *command, const char *payload)
{
    struct error err;
    if (!stand_try(stand, panel, command, payload, &err))
        fail_msg("%s was refused: %s", command, err.text);
}

void stand_run(struct stand *stand, double seconds)
{
    int64_t end_us = stand->now_us + llround(seconds * US_PER_S);
    while (stand->wake_us <= end_us) {
        assert_true(stand->wake_us > stand->now_us);
        stand->now_us = stand->wake_us;
        stand->wake_ups++;
        display_advance(stand->display, stand->now_us);
    }
    stand->now_us = end_us;
}

char *stand_art(const struct stand *stand, const char *panel)
{
    AUTO(bitmap_free)
    struct bitmap *area = display_read(stand->display, display_find(stand->display, panel));
    return bitmap_to_art(area);
}

void assert_shows(const struct stand *stand, const char *panel, const char *art)
{
    AUTO_FREE char *found = stand_art(stand, panel);
    if (strcmp(found, art) != 0)
        fail_msg("expected\n%sbut found\n%s", art, found);
}
