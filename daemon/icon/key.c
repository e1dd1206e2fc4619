/* Turns names into keys, and looks keys up in the built-in table. */
#include <string.h>
#include <utf8proc.h>

#include "daemon/icon/icon.h"

#define ZERO_WIDTH_JOINER "\u200D"

/* make_icons.py leaves the same characters out. */
static bool is_left_out(int32_t code)
{
    bool is_variation_selector = code == 0xFE0E || code == 0xFE0F;
    bool is_skin_tone = code >= 0x1F3FB && code <= 0x1F3FF;
    return code == '-' || code == '_' || code == ' ' || is_variation_selector || is_skin_tone;
}

char *icon_key_new(const char *name)
{
    /* A letter may take a byte more in lower case. */
    uint8_t *key = NEW_ARRAY(uint8_t, 2 * strlen(name) + 1);
    for (uint8_t *end = key; *name;) {
        int32_t code;
        utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)name, -1, &code);
        if (size < 0) /* a byte that is not UTF-8 stands for itself */
            *end++ = *name;
        else if (!is_left_out(code))
            end += utf8proc_encode_char(utf8proc_tolower(code), end);
        name += MAX(size, 1);
    }
    return (char *)key;
}

bool icon_key_unjoin(char *key)
{
    char *joiner = strstr(key, ZERO_WIDTH_JOINER);
    if (joiner)
        *joiner = '\0';
    return joiner != NULL;
}

static int compare_key(const void *key, const void *row)
{
    return strcmp(key, &builtin_icon_text[((const struct builtin_key *)row)->key]);
}

const struct builtin_icon *builtin_icon_find(const char *key)
{
    const struct builtin_key *row =
        bsearch(key, builtin_keys, builtin_key_count, sizeof *row, compare_key);
    return row ? &builtin_icons[row->icon] : NULL;
}
