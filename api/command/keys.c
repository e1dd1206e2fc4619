#include "api/command/keys.h"

#include <string.h>

#include "api/command/settings.h"
#include "api/input/base64.h"
#include "api/input/words.h"

static size_t count_characters(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

bool keys_take_text(struct command *command, char *text, struct error *err)
{
    free(command->content->text);
    command->content->text = text;
    size_t count = count_characters(text);
    if (count > TEXT_CHARACTERS_MAX)
        return FAIL(err, ERROR_TOO_LARGE, "%zu characters are too many; send at most %d", count,
                    TEXT_CHARACTERS_MAX);
    return true;
}

bool keys_set_image(struct command *command, const void *bytes, size_t size, struct error *err)
{
    if (command->panel->config->digits)
        return FAIL(err, ERROR_INVALID,
                    "panel %s has digits, not pixels; send text, or its segments to frame",
                    command->panel->config->name);
    if (size == 0)
        return FAIL(err, ERROR_INVALID, "it is empty; send an image file, or rows of # and .");
    buffer_clear(&command->image);
    buffer_append(&command->image, bytes, size);
    return true;
}

static bool read_text_key(struct command *command, const json_t *value, struct error *err)
{
    char *text = json_as_text(value, err);
    return text && keys_take_text(command, text, err);
}

static bool read_font(struct command *command, const json_t *value, struct error *err)
{
    struct fonts *fonts = command->panel->stage.fonts;
    AUTO_FREE char *name = json_as_text(value, err);
    if (!name)
        return false;
    free(TAKE(command->content->font));
    if (strcasecmp(name, "auto") == 0)
        return true;
    if (fonts_find(fonts, name)) {
        command->content->font = TAKE(name);
        return true;
    }

    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; fonts_name(fonts, i); i++)
        suggestion_offer(&suggestion, fonts_name(fonts, i));
    error_set(err, ERROR_INVALID, "there is no font \"%.70s\"", name);
    suggestion_append(&suggestion, err);
    return false;
}

static bool read_align(struct command *command, const json_t *value, struct error *err)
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
    int align;
    if (!json_as_choice(value, words, &align, err))
        return false;
    command->content->align = align;
    return true;
}

static bool read_scroll(struct command *command, const json_t *value, struct error *err)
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
    command->content->scroll = scroll;
    return true;
}

static bool read_speed_key(struct command *command, const json_t *value, struct error *err)
{
    AUTO_FREE char *text = json_as_text(value, err);
    command->content->has_speed = true;
    return text && speed_from_text(text, &command->content->speed, err);
}

static bool read_invert(struct command *command, const json_t *value, struct error *err)
{
    return json_as_switch(value, &command->content->invert, err);
}

/* A list of rows is as good as one text. */
static char *join_rows(const json_t *value, struct error *err)
{
    if (!json_is_array(value))
        return json_as_text(value, err);
    AUTO(buffer_clear) struct buffer rows = {0};
    for (size_t i = 0; i < json_array_size(value); i++) {
        AUTO_FREE char *row = json_as_text(json_array_get(value, i), err);
        if (!row)
            return NULL;
        buffer_printf(&rows, "%s\n", row);
    }
    return buffer_take(&rows);
}

static bool read_bitmap_key(struct command *command, const json_t *value, struct error *err)
{
    AUTO_FREE char *text = join_rows(value, err);
    if (!text)
        return false;
    if (strchr("#.", text[strspn(text, " \t\r\n")]))
        return keys_set_image(command, text, strlen(text), err);

    const char *comma = strncmp(text, "data:", strlen("data:")) == 0 ? strchr(text, ',') : NULL;
    AUTO(buffer_clear) struct buffer file = {0};
    if (!base64_decode(comma ? comma + 1 : text, &file))
        return FAIL(err, ERROR_INVALID,
                    "it is neither rows of # and . nor base64; send one of those");
    return keys_set_image(command, file.bytes, file.size, err);
}

static const struct key {
    const char *name;
    bool (*read)(struct command *command, const json_t *value, struct error *err);
} keys[] = {
    {"text", read_text_key},     {"font", read_font},       {"align", read_align},
    {"scroll", read_scroll},     {"speed", read_speed_key}, {"invert", read_invert},
    {"bitmap", read_bitmap_key},
};

static const struct key *find_key(const char *name, struct error *err)
{
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (strcasecmp(keys[i].name, name) == 0)
            return &keys[i];

    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        suggestion_offer(&suggestion, keys[i].name);
    error_set(err, ERROR_INVALID, "there is no key \"%.70s\"", name);
    suggestion_append(&suggestion, err);
    return NULL;
}

bool content_keys_read(struct command *command, json_t *object, struct error *err)
{
    const char *name;
    json_t *value;
    json_object_foreach (object, name, value) {
        const struct key *key = find_key(name, err);
        if (!key)
            return false;
        if (!json_is_null(value) && !key->read(command, value, err))
            return FAIL_IN(err, "%s: ", key->name);
    }
    return true;
}
