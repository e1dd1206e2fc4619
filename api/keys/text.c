#include "api/keys/text.h"

#include <string.h>

#include "api/input/words.h"

#define SPEED_LEAST 0.1
#define SPEED_MOST 500
#define ICON_NAME_SIZE_MAX 255

bool speed_from_text(const char *text, double *speed, struct error *err)
{
    if (!value_number(text, (struct range){0, SPEED_MOST, "px/s"}, speed, err))
        return false;
    *speed = *speed > 0 ? MAX(*speed, SPEED_LEAST) : 0;
    return true;
}

bool key_text(struct draft *draft, const json_t *value, struct error *err)
{
    char *text = json_as_text(value, err);
    return text && draft_take_text(draft, text, err);
}

bool font_from_json(const struct draft *draft, const json_t *value, char **font, struct error *err)
{
    struct fonts *fonts = draft->stage->artwork.fonts;
    AUTO_FREE char *name = json_as_text(value, err);
    if (!name)
        return false;
    free(TAKE(*font));
    if (strcasecmp(name, "auto") == 0)
        return true;
    if (fonts_find(fonts, name)) {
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

bool key_font(struct draft *draft, const json_t *value, struct error *err)
{
    return font_from_json(draft, value, &draft->content->font, err);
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

bool key_align(struct draft *draft, const json_t *value, struct error *err)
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
    return read_align(value, words, &draft->content->align, err);
}

bool key_valign(struct draft *draft, const json_t *value, struct error *err)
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
    return read_align(value, words, &draft->content->valign, err);
}

bool key_scroll(struct draft *draft, const json_t *value, struct error *err)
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
    draft->content->scroll = scroll;
    return true;
}

bool key_speed(struct draft *draft, const json_t *value, struct error *err)
{
    AUTO_FREE char *text = json_as_text(value, err);
    draft->content->has_speed = true;
    return text && speed_from_text(text, &draft->content->speed, err);
}

bool key_invert(struct draft *draft, const json_t *value, struct error *err)
{
    return json_as_switch(value, &draft->content->invert, err);
}

bool key_icon(struct draft *draft, const json_t *value, struct error *err)
{
    AUTO_FREE char *name = json_as_text(value, err);
    if (!name)
        return false;
    if (strlen(name) > ICON_NAME_SIZE_MAX)
        return FAIL(err, ERROR_INVALID,
                    "%zu bytes are too many for a name; send a picture as bitmap", strlen(name));
    free(draft->content->icon);
    draft->content->icon = value_is_unknown(name) || json_is_false(value) ? NULL : value_bare(name);
    return true;
}
