#include "daemon/render/time/locale.h"

#include <string.h>

#include "chipdrv/base/memory.h"
#include "daemon/util/value.h"

/* Returns the name with no character set, and with _ between its parts. */
static char *plain_name(const char *typed)
{
    char *name = value_bare(typed);
    char *charset = name + strcspn(name, ".@"), *variant = strchrnul(charset, '@');
    memmove(charset, variant, strlen(variant) + 1);
    for (char *dash = name; (dash = strchr(dash, '-'));)
        *dash = '_';
    return name;
}

const struct locale *locale_find(const char *name, struct error *err)
{
    AUTO_FREE char *plain = plain_name(name);
    size_t language_size = strcspn(plain, "_@");
    struct suggestion relatives = {.typed = plain};
    for (const struct locale *locale = locales; *locale->name; locale++) {
        if (strcasecmp(locale->name, plain) == 0)
            return locale;
        if (strcspn(locale->name, "_") == language_size && !strchr(locale->name, '@') &&
            strncasecmp(locale->name, plain, language_size) == 0)
            suggestion_offer(&relatives, locale->name);
    }
    error_set(err, ERROR_INVALID, "there is no locale \"%.40s\"; ", name);
    if (relatives.nearest)
        error_append(err, "use one of %s", relatives.offered);
    else
        error_append(err, "give a language's code such as de, or add a country as in pt_BR");
    return NULL;
}

const char *locale_text(const struct locale *locale, enum locale_text list, int index)
{
    const char *text = locale_texts + locale->texts_at;
    for (int passed = 0; passed < (int)list + index; passed++)
        text += strlen(text) + 1;
    return text;
}
