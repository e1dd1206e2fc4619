#include "api/keys/keys.h"

#include <string.h>

#include "api/input/words.h"
#include "api/keys/picture.h"
#include "api/keys/terms.h"
#include "api/keys/text.h"
#include "api/keys/widgets/widgets.h"

const struct content_key content_keys[] = {
    {"text", key_text, .spent = true},
    {"font", key_font},
    {"align", key_align},
    {"valign", key_valign},
    {"scroll", key_scroll},
    {"speed", key_speed},
    {"invert", key_invert},
    {"icon", key_icon},
    {"number", key_number},
    {"decimals", key_decimals},
    {"unit", key_unit},
    {"clock", key_clock},
    {"progress", key_progress},
    {"chart", key_chart},
    {"draw", key_draw},
    {"bitmap", key_bitmap, .spent = true},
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
const size_t content_key_count = COUNT_OF(content_keys);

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
    suggestion_append(&suggestion, err);
    return NULL;
}

static bool read_key(struct draft *draft, const struct content_key *keys, size_t count,
                     const char *name, const json_t *value, struct error *err)
{
    const struct content_key *key = find_key(keys, count, name, err);
    if (!key || json_is_null(value))
        return key != NULL;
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
    return read_key(draft, content_keys, content_key_count, name, value, err);
}

bool content_keys_read(struct draft *draft, json_t *object, struct error *err)
{
    return read_keys(draft, content_keys, content_key_count, object, err);
}

bool inner_keys_read(struct draft *draft, const struct content_key *keys, size_t count,
                     const json_t *value, struct error *err)
{
    AUTO(json_decref) json_t *json = json_unfold(value, err);
    return json && (json_is_object(json) ? read_keys(draft, keys, count, json, err)
                                         : keys->read(draft, json, err));
}
