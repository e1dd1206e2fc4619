#include <string.h>

#include "daemon/content/keys.h"
#include "daemon/content/settings.h"
#include "daemon/util/value.h"

#define ICON_NAME_SIZE_MAX 255

bool builder_read_text(struct content_builder *builder, const json_t *value, struct error *err)
{
    char *text = json_as_text(value, err);
    return text && builder_take_text(builder, text, err);
}

bool font_from_json(const struct content_builder *builder, const json_t *value, char **font,
                    struct error *err)
{
    struct fonts *fonts = builder->surface->assets.fonts;
    AUTO_FREE char *name = json_as_text(value, err);
    if (!name)
        return false;
    free(TAKE(*font));
    if (strcasecmp(name, "auto") == 0)
        return true;
    bool exists = fonts_find(fonts, name);
    if (!exists && builder->unknown_font)
        error_set(builder->unknown_font, ERROR_INVALID, "there is no font \"%.70s\"", name);
    if (exists || builder->unknown_font) {
        *font = TAKE(name);
        return true;
    }

    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; fonts_name(fonts, i); i++)
        suggestion_offer(&suggestion, fonts_name(fonts, i));
    error_set(err, ERROR_INVALID, "there is no font \"%.70s\"", name);
    suggestion_append(&suggestion, err);
    return false;
}

bool builder_read_font(struct content_builder *builder, const json_t *value, struct error *err)
{
    return font_from_json(builder, value, &builder->content->font, err);
}

static bool read_align(const json_t *value, const struct choice *words, enum align *align,
                       struct error *err)
{
    int chosen;
    if (!json_as_choice(value, words, &chosen, err))
        return false;
    *align = chosen;
    return true;
}

bool builder_read_align(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct choice words[] = {
        {"auto", ALIGN_AUTO},
        {"left", ALIGN_START},
        {"center", ALIGN_CENTER},
        {"centre", ALIGN_CENTER},
        {"middle", ALIGN_CENTER},
        {"right", ALIGN_END},
        {NULL},
    };
    return read_align(value, words, &builder->content->align, err);
}

bool builder_read_valign(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct choice words[] = {
        {"auto", ALIGN_AUTO},
        {"top", ALIGN_START},
        {"middle", ALIGN_CENTER},
        {"center", ALIGN_CENTER},
        {"centre", ALIGN_CENTER},
        {"bottom", ALIGN_END},
        {NULL},
    };
    return read_align(value, words, &builder->content->valign, err);
}

bool builder_read_scroll(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct choice words[] = {
        {"auto", SCROLL_AUTO},
        {"loop", SCROLL_LOOP},
        {"bounce", SCROLL_BOUNCE},
        {"once", SCROLL_ONCE},
        {"off", SCROLL_OFF},
        {"none", SCROLL_OFF},
        {NULL},
    };
    int scroll;
    bool on;
    if (json_as_switch(value, &on, err))
        scroll = on ? SCROLL_LOOP : SCROLL_OFF;
    else if (!json_as_choice(value, words, &scroll, err))
        return false;
    builder->content->has_scroll = true;
    builder->content->scroll = scroll;
    return true;
}

bool builder_read_speed(struct content_builder *builder, const json_t *value, struct error *err)
{
    builder->content->has_speed = true;
    return setting_from_json(SETTING_SPEED, value, &builder->content->speed, err);
}

bool builder_read_wrap(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_switch(value, &builder->content->wraps, err);
}

bool transition_from_json(const json_t *value, enum transition *transition, struct error *err)
{
    static const struct choice words[] = {
        {"none", TRANSITION_NONE},
        {"off", TRANSITION_NONE},
        {"false", TRANSITION_NONE},
        {"slide", TRANSITION_SLIDE},
        {"roll", TRANSITION_ROLL},
        {"dissolve", TRANSITION_DISSOLVE},
        {NULL},
    };
    int chosen;
    if (!json_as_choice(value, words, &chosen, err))
        return false;
    *transition = chosen;
    return true;
}

bool builder_read_transition(struct content_builder *builder, const json_t *value,
                             struct error *err)
{
    return transition_from_json(value, &builder->content->transition, err);
}

bool builder_read_invert(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_switch(value, &builder->content->invert, err);
}

bool builder_read_icon(struct content_builder *builder, const json_t *value, struct error *err)
{
    AUTO_FREE char *name = json_as_text(value, err);
    if (!name)
        return false;
    if (strlen(name) > ICON_NAME_SIZE_MAX)
        return FAIL(err, ERROR_INVALID,
                    "%zu bytes are too many for a name; send a picture as bitmap", strlen(name));
    free(builder->content->icon);
    builder->content->icon =
        value_is_unknown(name) || json_is_false(value) ? NULL : value_bare(name);
    return true;
}
