#include "daemon/content/keys.h"

#include <string.h>

#include "daemon/util/value.h"

static const struct content_key content_keys[] = {
    {"text", builder_read_text, .shows = true, .spent = true, .needs = FEATURE_TEXT},
    {"font", builder_read_font, .needs = FEATURE_GLYPHS},
    {"align", builder_read_align, .needs = FEATURE_ALIGN},
    {"valign", builder_read_valign, .needs = FEATURE_VALIGN},
    {"scroll", builder_read_scroll, .needs = FEATURE_SCROLL},
    {"speed", builder_read_speed, .needs = FEATURE_MOTION},
    {"wrap", builder_read_wrap, .needs = FEATURE_LINES},
    {"invert", builder_read_invert},
    {"transition", builder_read_transition},
    {"icon", builder_read_icon, .shows = true, .needs = FEATURE_ICON},
    {"number", builder_read_number, .shows = true},
    {"decimals", builder_read_decimals},
    {"unit", builder_read_unit, .needs = FEATURE_UNIT},
    {"prefix", builder_read_prefix, .needs = FEATURE_PREFIX},
    {"locale", builder_read_locale, .needs = FEATURE_LOCALE},
    {"clock", builder_read_clock, .shows = true},
    {"timer", builder_read_timer, .shows = true},
    {"progress", builder_read_progress, .shows = true, .needs = FEATURE_PROGRESS},
    {"chart", builder_read_chart, .shows = true},
    {"history", builder_read_history, .needs = FEATURE_HISTORY},
    {"draw", builder_read_draw, .shows = true},
    {"bitmap", builder_read_bitmap, .shows = true, .spent = true},
    {"fit", builder_read_fit, .needs = FEATURE_IMAGE},
    {"threshold", builder_read_threshold, .needs = FEATURE_IMAGE},
    {"dither", builder_read_dither, .needs = FEATURE_IMAGE},
    {"ttl", builder_read_ttl, ROLE_PAGE | ROLE_NOTIFICATION, .spent = true},
    {"duration", builder_read_duration, ROLE_ANY_PAGE | ROLE_NOTIFICATION, .needs = FEATURE_TURN},
    {"repeat", builder_read_repeat, ROLE_ANY_PAGE | ROLE_NOTIFICATION, .needs = FEATURE_TURN},
    {"when", builder_read_when, ROLE_ANY_PAGE},
    {"focus", builder_read_focus, ROLE_ANY_PAGE, .spent = true},
    {"id", builder_read_id, ROLE_NOTIFICATION, .spent = true},
    {"priority", builder_read_priority, ROLE_NOTIFICATION},
    {"hold", builder_read_hold, ROLE_NOTIFICATION},
    {"wake", builder_read_wake, ROLE_NOTIFICATION},
    {"brightness", builder_read_brightness, ROLE_NOTIFICATION},
    {"blink", builder_read_blink, ROLE_NOTIFICATION},
};
_Static_assert(COUNT_OF(content_keys) <= 64, "key_rows in struct content has a bit for each");

/* Keys inside those that can be ignored. A layout lacks their features only if they were sent. */
static const struct content_key inner_keys[] = {
    {"clock.blink", .needs = FEATURE_COLON},
    {"draw.fill", .needs = FEATURE_AREA},
};

/* Keys that belong elsewhere, or that other displays have. Spelling would not find their fix. */
static const struct {
    const char *names, *advice;
} misplaced_keys[] = {
    {" format zone timezone tz ", "it goes inside clock, as in {\"clock\": {\"zone\": \"UTC\"}}"},
    {" min max values type ", "it goes inside progress or chart"},
    {" left until since paused done ", "it goes inside timer, as in {\"timer\": {\"left\": 90}}"},
    {" countdown stopwatch ", "use timer"},
    {" rate ", "it goes inside progress"},
    {" mark ", "it goes inside chart"},
    {" value ", "use number, or put it inside progress"},
    {" wait ", "over HTTP, add ?wait=true to the address"},
    {" brightness blink power cycle ", "for a panel, it is a command of its own"},
    {" follow ", "only a page under pages in the config can follow a topic"},
    {" topic path as scale offset map stale ", "in the config, it goes inside follow"},
    {" from to days ", "it goes inside when"},
    {" color colour background rainbow gradient ", "these LEDs have one colour, so leave it out"},
    {" message msg title ", "use text"},
    {" suffix ", "use unit"},
    {" language lang ", "use locale"},
    {" image ", "use bitmap"},
    {" lifetime ", "use ttl"},
    {" scrollspeed scroll_speed ", "use speed"},
    {" center centre ", "use align"},
    {" bar line ", "use chart"},
};

static const char *advice_for(const char *name)
{
    AUTO_FREE char *word = xasprintf(" %.70s ", name);
    for (size_t i = 0; i < COUNT_OF(misplaced_keys); i++)
        if (strcasestr(misplaced_keys[i].names, word))
            return misplaced_keys[i].advice;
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

static const char *describe_roles(enum role roles)
{
    if (roles == ROLE_NOTIFICATION)
        return "notify only";
    return roles == ROLE_ANY_PAGE ? "pages only" : "content that comes and goes";
}

static bool read_key(struct content_builder *builder, const struct content_key *keys, size_t count,
                     const char *name, const json_t *value, struct error *err)
{
    const struct content_key *key = find_key(keys, count, name, err);
    if (!key)
        return false;
    builder->has_subject |= key->shows;
    if (json_is_null(value))
        return true;
    if (key->roles && !(key->roles & builder->role))
        return FAIL(err, ERROR_INVALID, "%s: this key is for %s; %s", key->name,
                    describe_roles(key->roles), advice_for(name) ?: "leave it out");
    if (!key->read(builder, value, err))
        return FAIL_IN(err, "%s: ", key->name);
    if (keys == content_keys && !key->spent)
        builder_keep_key(builder, key->name, value);
    return true;
}

static bool read_keys(struct content_builder *builder, const struct content_key *keys, size_t count,
                      json_t *object, struct error *err)
{
    const char *name;
    json_t *value;
    json_object_foreach (object, name, value)
        if (!read_key(builder, keys, count, name, value, err))
            return false;
    return true;
}

bool content_key_read(struct content_builder *builder, const char *name, const json_t *value,
                      struct error *err)
{
    return read_key(builder, content_keys, COUNT_OF(content_keys), name, value, err);
}

bool content_keys_read(struct content_builder *builder, json_t *object, struct error *err)
{
    if (!read_keys(builder, content_keys, COUNT_OF(content_keys), object, err))
        return false;
    /* A template's null before a unit is a sensor with no reading. */
    const struct content *content = builder->content;
    if (!json_is_null(json_object_get(object, "number")) ||
        !(content->prefix || content->unit || content->has_decimals))
        return true;
    AUTO(json_decref) json_t *unknown = json_string("unknown");
    return content_key_read(builder, "number", unknown, err);
}

/* An image uses up the keys for decoding it. With no image they stay, to be listed as ignored. */
void content_keys_settle(struct content_builder *builder)
{
    AUTO(json_decref) json_t *keys = TAKE(builder->keys);
    for (size_t i = 0; i < COUNT_OF(content_keys); i++) {
        if (content_keys[i].needs == FEATURE_IMAGE && builder->image.size)
            json_object_del(keys, content_keys[i].name);
        if (json_object_get(keys, content_keys[i].name))
            builder->content->key_rows |= UINT64_C(1) << i;
    }
    if (json_object_size(keys))
        builder->content->keys = json_dumps(keys, JSON_COMPACT | JSON_REAL_PRECISION(15));
}

void content_keys_list_ignored(const struct item *item, json_t *names)
{
    enum feature lacking =
        scene_lacking(item->scene) | FEATURE_IMAGE | (item->options.hold ? FEATURE_TURN : 0);
    for (size_t i = 0; i < COUNT_OF(content_keys); i++) {
        /* A layout lacks room only for what the content has, which need not have come as a key. */
        bool is_there = content_keys[i].shows || item->content->key_rows >> i & 1;
        if (is_there && content_keys[i].needs & lacking)
            json_add_once(names, content_keys[i].name);
    }
    for (size_t i = 0; i < COUNT_OF(inner_keys); i++)
        if (inner_keys[i].needs & lacking)
            json_add_once(names, inner_keys[i].name);
}

bool inner_keys_read(struct content_builder *builder, const struct content_key *keys, size_t count,
                     const json_t *value, struct error *err)
{
    AUTO(json_decref) json_t *json = json_unfold(value, err);
    return json && (json_is_object(json) ? read_keys(builder, keys, count, json, err)
                                         : keys->read(builder, json, err));
}
