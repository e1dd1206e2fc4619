#include "config/settings.h"

#include "chipdrv/base/memory.h"

#define FIELD(member) offsetof(struct mqtt_settings, member)

static const size_t texts[] = {
    FIELD(host),        FIELD(user),          FIELD(password),
    FIELD(client_id),   FIELD(prefix),        FIELD(discovery_prefix),
    FIELD(tls.ca_file), FIELD(tls.cert_file), FIELD(tls.key_file),
};

static char **text_of(const struct mqtt_settings *mqtt, size_t index)
{
    return (char **)((char *)mqtt + texts[index]);
}

struct mqtt_settings mqtt_settings_copy(const struct mqtt_settings *mqtt)
{
    struct mqtt_settings copy = *mqtt;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *text_of(&copy, i) = xstrdup(*text_of(&copy, i));
    return copy;
}

void mqtt_settings_clear(struct mqtt_settings *mqtt)
{
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        free(TAKE(*text_of(mqtt, i)));
}

bool mqtt_settings_equal(const struct mqtt_settings *a, const struct mqtt_settings *b)
{
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (!text_equal(*text_of(a, i), *text_of(b, i)))
            return false;
    return a->port == b->port && a->tls.enabled == b->tls.enabled &&
           a->tls.digest == b->tls.digest && a->keepalive_s == b->keepalive_s &&
           a->protocol == b->protocol && a->discovery == b->discovery;
}
