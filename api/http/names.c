/* The host names by which this machine may be called. */
#include <arpa/inet.h>
#include <limits.h>
#include <netdb.h>
#include <resolv.h>
#include <string.h>
#include <unistd.h>

#include "api/http/routes.h"
#include "chipdrv/base/memory.h"

/* No one can register a public name under these, so no website can point one at us. */
static const char *const private_domains[] = {
    ".localhost", ".local", ".lan", ".home", ".home.arpa", ".internal", ".localdomain",
};

static bool has_alias(const struct hostent *entry, const char *name)
{
    for (char **alias = entry->h_aliases; *alias; alias++)
        if (strcasecmp(*alias, name) == 0)
            return true;
    return false;
}

char *names_find_full(void)
{
    char own[HOST_NAME_MAX + 1] = "";
    gethostname(own, HOST_NAME_MAX);
    const struct hostent *entry;
    sethostent(false);
    do
        entry = gethostent();
    while (entry && strcasecmp(entry->h_name, own) != 0 && !has_alias(entry, own));
    char *name = entry ? xstrdup(entry->h_name) : NULL;
    endhostent();
    return name;
}

static bool is_private(const char *host)
{
    struct in6_addr address;
    if (!strchr(host, '.') || inet_pton(AF_INET, host, &address) == 1 ||
        inet_pton(AF_INET6, host, &address) == 1)
        return true;
    for (size_t i = 0; i < COUNT_OF(private_domains); i++) {
        size_t size = strlen(host), suffix = strlen(private_domains[i]);
        if (size > suffix && strcasecmp(host + size - suffix, private_domains[i]) == 0)
            return true;
    }
    return false;
}

/* The resolver's config is reread each time, since DHCP may set the domain long after we start. */
static bool is_search_domain(const char *domain)
{
    struct __res_state resolver = {0};
    if (res_ninit(&resolver) < 0)
        return false;
    bool found = false;
    for (char **searched = resolver.dnsrch; *searched && !found; searched++)
        found = strcasecmp(*searched, domain) == 0;
    res_nclose(&resolver);
    return found;
}

bool names_is_ours(const char *host, const char *full_name)
{
    if (is_private(host) || (full_name && strcasecmp(host, full_name) == 0))
        return true;
    char own[HOST_NAME_MAX + 1] = "";
    gethostname(own, HOST_NAME_MAX);
    size_t size = strcspn(own, ".");
    return strcasecmp(host, own) == 0 || (strncasecmp(host, own, size) == 0 && host[size] == '.' &&
                                          is_search_domain(host + size + 1));
}
