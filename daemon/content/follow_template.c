/* Puts a followed value in its place among a page's content keys. */
#include <fnmatch.h>
#include <string.h>

#include "daemon/content/follow.h"
#include "daemon/content/keys.h"

#define DASHES "--"

/* The keys that need a number. */
static const char *const number_keys[] = {"prefix", "unit", "decimals"};

static bool has_key(const json_t *keys, const char *name)
{
    const json_t *value = json_object_get(keys, name);
    return value && !json_is_null(value);
}

static void set_key(json_t *keys, const char *name, const char *text)
{
    json_object_set_new(keys, name, json_string(text));
}

static bool is_scaled(const struct follow *follow)
{
    return follow->scale != 1 || follow->offset != 0;
}

static bool is_as(const struct follow *follow, const char *key)
{
    return text_equal(follow->as, key);
}

bool follow_is_numeric(const struct follow *follow)
{
    if (follow->as)
        return is_as(follow, "number") || is_as(follow, "progress");
    for (size_t i = 0; i < COUNT_OF(number_keys); i++)
        if (has_key(follow->page.keys, number_keys[i]))
            return true;
    return is_scaled(follow);
}

/* Returns the value as a scaled number with no unit, or NULL if it is none. */
static char *read_number(const struct follow *follow, const char *value, struct error *err)
{
    AUTO(quantity_clear) struct quantity quantity;
    if (!quantity_read(value, &quantity, err))
        return NULL;
    /* "3 new" and 192.168.100.200 are numbers only to a page that expects one. */
    bool may_be_text = quantity.prefix || quantity.unit || fnmatch("*.*.*.*", value, 0) == 0;
    if (may_be_text && !follow_is_numeric(follow))
        return NULL;
    if (!is_scaled(follow))
        return TAKE(quantity.number);
    /* Twelve digits hide the error of binary fractions: 0.1 times 3 is 0.3. */
    return xasprintf("%.12g", strtod(quantity.number, NULL) * follow->scale + follow->offset);
}

/* Replaces a key's value with a copy that is an object, and returns that. */
static json_t *open_object(json_t *keys, const char *name)
{
    json_t *value = json_object_get(keys, name);
    AUTO(json_decref) json_t *unfolded = value ? json_unfold(value, &(struct error){0}) : NULL;
    json_t *object = json_is_object(unfolded) ? json_copy(unfolded) : json_object();
    json_object_set_new(keys, name, object);
    return object;
}

/* The page can say which of a timer's keys gets the value, by naming it. */
static void put_timer(json_t *keys, const char *value)
{
    static const char *const names[] = {"left", "until", "since"};
    json_t *timer = open_object(keys, "timer");
    int64_t span_us;
    const char *name = span_from_text(value, &span_us, &(struct error){0}) ? "left" : "until";
    for (size_t i = 0; i < COUNT_OF(names); i++)
        name = json_object_get(timer, names[i]) ? names[i] : name;
    set_key(timer, name, value);
}

/* Makes the keys valid without a value. A history goes on with a gap. */
static void leave_value_out(const struct follow *follow, const json_t *overlay, json_t *keys)
{
    const char *name = follow->as ?: "number";
    if (!json_object_get(overlay, name))
        json_object_del(keys, name);
    if (has_key(keys, "number"))
        return;
    if (has_key(keys, "history")) {
        set_key(keys, "number", DASHES);
    } else {
        for (size_t i = 0; i < COUNT_OF(number_keys); i++)
            json_object_del(keys, number_keys[i]);
    }
}

/* The dashes stand where a number would, unless the value is a text or that place is taken. */
static void put_dashes(const struct follow *follow, json_t *keys)
{
    if (follow->as && !is_as(follow, "text"))
        json_object_del(keys, follow->as);
    bool is_taken =
        has_key(keys, "clock") || has_key(keys, "timer") || (follow->as && has_key(keys, "number"));
    if (is_as(follow, "text"))
        set_key(keys, "text", DASHES);
    else if (!is_taken)
        set_key(keys, "number", DASHES);
}

static bool is_missing(const struct follow *follow, const char *value)
{
    if (!value || value_is_unknown(value))
        return true;
    return !is_as(follow, "text") && (value_is_no_reading(value) || !value[strspn(value, "-")]);
}

/* `number` is the value as a number, or NULL if it is none. */
static void put_value(const struct follow *follow, const char *value, const char *number,
                      json_t *keys)
{
    const char *name = follow->as ?: (number ? "number" : "text");
    if (!follow->as && !number)
        leave_value_out(follow, NULL, keys);
    /* A text and a number take the value as it was written, so that it keeps its unit. */
    bool takes_written = strcmp(name, "text") == 0 || strcmp(name, "number") == 0;
    value = number && (is_scaled(follow) || !takes_written) ? number : value;
    if (strcmp(name, "progress") == 0)
        set_key(open_object(keys, name), "value", value);
    else if (strcmp(name, "timer") == 0)
        put_timer(keys, value);
    else
        set_key(keys, name, value);
}

/* Whether a map's keys take the place that the value would have. */
static bool displaces_value(const struct follow *follow, const json_t *overlay)
{
    if (follow->as)
        return json_object_get(overlay, follow->as) != NULL;
    return json_object_get(overlay, "text") || json_object_get(overlay, "number") ||
           has_key(overlay, "clock") || has_key(overlay, "timer");
}

/* Whether the value could fill its key. A map may list values that could not, such as "idle". */
static bool fits(const struct follow *follow, const char *value, const char *number,
                 const struct surface *surface)
{
    if (!is_as(follow, "timer"))
        return number || !follow->as || !follow_is_numeric(follow);
    AUTO(json_decref) json_t *keys = json_copy(follow->page.keys);
    put_timer(keys, number ?: value);
    AUTO(builder_clear) struct content_builder trial = builder_begin(surface, ROLE_CONFIG_PAGE);
    return content_key_read(&trial, "timer", json_object_get(keys, "timer"), &(struct error){0});
}

static bool fill_keys(const struct follow *follow, const struct follow_entry *entry,
                      const char *value, const struct surface *surface, json_t *keys,
                      struct error *err)
{
    const json_t *overlay = entry ? entry->overlay.keys : NULL;
    AUTO_FREE char *number = value ? read_number(follow, value, err) : NULL;
    bool is_missing_value = is_missing(follow, value);
    bool is_only_mapped =
        entry && !entry->replacement && !is_missing_value && !fits(follow, value, number, surface);
    if (displaces_value(follow, overlay) || is_only_mapped) {
        leave_value_out(follow, overlay, keys);
    } else if (is_missing_value) {
        put_dashes(follow, keys);
    } else if (!number && follow->as && follow_is_numeric(follow)) {
        return FAIL(err, ERROR_INVALID, "\"%.60s\" is not a number; list it under map", value);
    } else {
        put_value(follow, value, number, keys);
    }
    return true;
}

bool follow_build(const struct follow *follow, const struct follow_entry *entry, const char *value,
                  struct content_builder *builder, struct error *err)
{
    struct follow unscaled = *follow;
    if (entry && entry->replacement) {
        unscaled.scale = 1;
        unscaled.offset = 0;
        value = entry->replacement;
    }
    const struct page_template *top =
        entry && entry->overlay.keys ? &entry->overlay : &follow->page;
    AUTO(json_decref) json_t *keys = json_copy(follow->page.keys);
    json_object_update(keys, top->keys);
    if (!fill_keys(&unscaled, entry, value, builder->surface, keys, err) ||
        !content_keys_read(builder, keys, err))
        return false;
    builder->content->picture = top->picture ? picture_share(top->picture) : NULL;
    return builder_finish(builder, err);
}
