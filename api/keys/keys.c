#include "api/keys/keys.h"

#include <string.h>

#include "api/input/words.h"
#include "api/keys/picture.h"
#include "api/keys/terms.h"
#include "api/keys/text.h"
#include "api/keys/widgets/widgets.h"

static const struct content_key content_keys[] = {
    {"text", key_text, .shows = true, .spent = true},
    {"font", key_font},
    {"align", key_align},
    {"valign", key_valign},
    {"scroll", key_scroll},
    {"speed", key_speed},
    {"invert", key_invert},
    {"icon", key_icon, .shows = true},
    {"number", key_number, .shows = true},
    {"decimals", key_decimals},
    {"unit", key_unit},
    {"clock", key_clock, .shows = true},
    {"progress", key_progress, .shows = true},
    {"chart", key_chart, .shows = true},
    {"draw", key_draw, .shows = true},
    {"bitmap", key_bitmap, .shows = true, .spent = true},
    {"fit", key_fit, .spent = true},
    {"threshold", key_threshold, .spent = true},
    {"dither", key_dither, .spent = true},
    {"ttl", key_ttl, ROLE_PAGE | ROLE_NOTICE, .spent = true},
    {"duration", key_duration, ROLE_PAGE | ROLE_NOTICE},
    {"repeat", key_repeat, ROLE_PAGE | ROLE_NOTICE},
    {"id", key_id, ROLE_NOTICE},
    {"priority", key_priority, ROLE_NOTICE},
    {"hold", key_hold, ROLE_NOTICE},
    {"wake", key_wake, ROLE_NOTICE},
};

/* Keys that belong elsewhere, or that other displays have. Spelling would not find their mend. */
static const struct {
    const char *names, *advice;
} strays[] = {
    {" format zone timezone tz ", "it goes inside clock, as in {\"clock\": {\"zone\": \"UTC\"}}"},
    {" min max values type ", "it goes inside progress or chart"},
    {" value ", "use number, or put it inside progress"},
    {" wait ", "over HTTP, add ?wait=true to the address"},
    {" brightness blink power ", "it is a command of its own"},
    {" color colour background rainbow gradient ", "these LEDs have one colour, so leave it out"},
    {" message msg title ", "use text"},
    {" image ", "use bitmap"},
    {" lifetime ", "use ttl"},
    {" scrollspeed scroll_speed ", "use speed"},
    {" center centre ", "use align"},
    {" bar line ", "use chart"},
};

static const char *advice_for(const char *name)
{
    AUTO_FREE char *word = xasprintf(" %.70s ", name);
    for (size_t i = 0; i < COUNT_OF(strays); i++)
        if (strcasestr(strays[i].names, word))
            return strays[i].advice;
    return NULL;
}

static const struct content_key *find_key(const struct content_key *keys, size_t count,
                                          const char *name, struct error *err)
{
    for (size_t i = 0; i < count; i++)
        if (strcasecmp(keys[i].name, name) == 0)
            return &keys[i];

    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < count; i++)
        suggestion_offer(&suggestion, keys[i].name);
    error_set(err, ERROR_INVALID, "there is no key \"%.70s\"", name);
    const char *advice = keys == content_keys ? advice_for(name) : NULL;
    if (advice)
        error_append(err, "; %s", advice);
    else
        suggestion_append(&suggestion, err);
    return NULL;
}

static bool read_key(struct draft *draft, const struct content_key *keys, size_t count,
                     const char *name, const json_t *value, struct error *err)
{
    const struct content_key *key = find_key(keys, count, name, err);
    if (!key)
        return false;
    draft->has_subject |= key->shows;
    if (json_is_null(value))
        return true;
    if (key->roles && !(key->roles & draft->role))
        return FAIL(err, ERROR_INVALID, "%s: this key is for %s; leave it out", key->name,
                    key->roles & ROLE_PAGE ? "content that comes and goes" : "notify only");
    if (!key->read(draft, value, err))
        return FAIL_IN(err, "%s: ", key->name);
    if (keys == content_keys && !key->spent)
        draft_keep_key(draft, key->name, value);
    return true;
}

static bool read_keys(struct draft *draft, const struct content_key *keys, size_t count,
                      json_t *object, struct error *err)
{
    const char *name;
    json_t *value;
    json_object_foreach (object, name, value)
        if (!read_key(draft, keys, count, name, value, err))
            return false;
    return true;
}

bool content_key_read(struct draft *draft, const char *name, const json_t *value, struct error *err)
{
    return read_key(draft, content_keys, COUNT_OF(content_keys), name, value, err);
}

bool content_keys_read(struct draft *draft, json_t *object, struct error *err)
{
    if (!read_keys(draft, content_keys, COUNT_OF(content_keys), object, err))
        return false;
    /* A template's null before a unit is a sensor with no reading. */
    const struct content *content = draft->content;
    if (!json_is_null(json_object_get(object, "number")) ||
        !(content->unit || content->has_decimals))
        return true;
    AUTO(json_decref) json_t *unknown = json_string("unknown");
    return content_key_read(draft, "number", unknown, err);
}

bool inner_keys_read(struct draft *draft, const struct content_key *keys, size_t count,
                     const json_t *value, struct error *err)
{
    AUTO(json_decref) json_t *json = json_unfold(value, err);
    return json && (json_is_object(json) ? read_keys(draft, keys, count, json, err)
                                         : keys->read(draft, json, err));
}
