/* The keys for clocks, and the locale that they share with numbers. */
#include <strings.h>

#include "daemon/content/keys.h"
#include "daemon/render/time/locale.h"
#include "daemon/render/time/zone.h"

static bool means_default(const char *text)
{
    return !*text || strcasecmp(text, "auto") == 0;
}

static bool read_format(struct content_builder *builder, const json_t *value, struct error *err)
{
    struct clock *clock = builder->content->clock;
    AUTO_FREE char *format = json_as_text(value, err);
    if (!format)
        return false;
    free(clock->format);
    clock->format = means_default(format) ? NULL : TAKE(format);
    return !clock->format || time_format_check(clock->format, err);
}

static bool read_zone(struct content_builder *builder, const json_t *value, struct error *err)
{
    struct clock *clock = builder->content->clock;
    AUTO_FREE char *name = json_as_text(value, err);
    if (!name)
        return false;
    zone_free(TAKE(clock->zone));
    if (means_default(name) || strcasecmp(name, "local") == 0)
        return true;
    clock->zone = zone_from_text(name, err);
    return clock->zone != NULL;
}

static bool read_blink(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_switch(value, &builder->content->clock->blinks, err);
}

bool builder_read_locale(struct content_builder *builder, const json_t *value, struct error *err)
{
    AUTO_FREE char *name = json_as_text(value, err);
    if (!name)
        return false;
    builder->content->locale = means_default(name) ? NULL : locale_find(name, err);
    return means_default(name) || builder->content->locale;
}

bool builder_read_clock(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct content_key keys[] = {
        {"format", read_format}, {"zone", read_zone},   {"timezone", read_zone},
        {"tz", read_zone},       {"blink", read_blink},
    };
    bool on = true;
    bool is_switch = json_as_switch(value, &on, err);
    content_drop_clock(builder->content);
    builder->content->clock = on ? NEW(struct clock) : NULL;
    return is_switch || inner_keys_read(builder, keys, COUNT_OF(keys), value, err);
}
