#include "tests/unit/render/sampler.h"

struct stand *sampler_new(void)
{
    return stand_new("boards:\n"
                     "  tiny: {chip: tm1640, width: 8, height: 5}\n"
                     "  points: {chip: tm1640, digits: 4}\n"
                     "  colon: {chip: tm1640, digits: 4, points: none, colons: 1}\n"
                     "  six: {chip: tm1640, digits: 6, points: 2}\n"
                     "  half: {chip: tm1640, digits: 2,\n"
                     "         segments: ['. 1/0 1/1 . . . .', '0/0 0/1 0/2 0/3 0/4 0/5 0/6']}\n"
                     "chains:\n"
                     "  wide: {chip: tm1681, gpio: sim, modules: 1}\n"
                     "  tall: {chip: tm1681, board: generic-24x16, gpio: sim, modules: 1}\n"
                     "  tiny: {chip: tm1640, board: tiny, gpio: sim, modules: 1}\n"
                     "  points: {chip: tm1640, board: points, gpio: sim, modules: 1}\n"
                     "  colon: {chip: tm1640, board: colon, gpio: sim, modules: 1}\n"
                     "  six: {chip: tm1640, board: six, gpio: sim, modules: 1}\n"
                     "  half: {chip: tm1640, board: half, gpio: sim, modules: 1}\n"
                     "  plain: {chip: tm1616, gpio: sim, modules: 1}\n");
}

static bool try_show(struct stand *stand, const char *panel, const char *json, struct error *err)
{
    AUTO_FREE char *payload = xstrdup(json);
    for (char *quote = payload; (quote = strchr(quote, '\''));)
        *quote = '"';
    return stand_try(stand, panel, "show", payload, err);
}

void show(struct stand *stand, const char *panel, const char *json)
{
    struct error err;
    if (!try_show(stand, panel, json, &err))
        fail_msg("%s was refused: %s", json, err.text);
}

void assert_show_gives(struct stand *stand, const char *panel, const char *json, const char *art)
{
    show(stand, panel, json);
    assert_shows(stand, panel, art);
}

void assert_looks_like(struct stand *stand, const char *panel, const char *json)
{
    const struct panel *found = display_find(stand->display, panel);
    AUTO(bitmap_free) struct bitmap *before = display_read(stand->display, found);
    stand_send(stand, panel, "clear", "");
    show(stand, panel, json);
    AUTO(bitmap_free) struct bitmap *after = display_read(stand->display, found);
    AUTO_FREE char *art = bitmap_to_art(before);
    if (!bitmap_equal(before, after))
        fail_msg("%s should look like %s, but showed\n%s", panel, json, art);
}

void assert_show_refused(struct stand *stand, const char *panel, const char *json,
                         const char *words)
{
    struct error err;
    if (try_show(stand, panel, json, &err))
        fail_msg("%s was taken", json);
    assert_contains(err.text, words);
}
