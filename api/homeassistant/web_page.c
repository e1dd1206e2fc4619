#include "api/homeassistant/web_page.h"

#include <string.h>

#include "chipdrv/base/memory.h"

static bool begins(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* A browser cannot open an IPv6 address that needs an interface's name. */
static bool is_for_this_machine(const char *host)
{
    return begins(host, "127.") || begins(host, "[::1]") || begins(host, "[::ffff:127.") ||
           strchr(host, '%') || strcasecmp(host, "localhost") == 0;
}

char *web_page_url(const char *listening, const struct http_settings *settings)
{
    const char *host = strstr(listening, "://") + strlen("://");
    if (!begins(host, "0.0.0.0:") && !begins(host, "[::]:"))
        return is_for_this_machine(host) ? NULL : xstrdup(listening);

    for (size_t i = 0; i < settings->host_count; i++)
        if (!is_for_this_machine(settings->hosts[i]) && !strchr(settings->hosts[i], ':'))
            return xasprintf("%.*s%s%s", (int)(host - listening), listening, settings->hosts[i],
                             strrchr(host, ':'));
    return NULL;
}
