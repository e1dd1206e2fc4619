#include "api/http/access.h"

#include <arpa/inet.h>
#include <string.h>

#include "api/input/base64.h"
#include "api/settings.h"

/* No one can register a public name under these, so no website can point one at us. */
static const char *const private_domains[] = {
    ".localhost", ".local", ".lan", ".home", ".home.arpa", ".internal", ".localdomain",
};

/* `host:port` or `[host]:port` without the port, and without a last dot. */
static char *host_of(const char *authority)
{
    if (*authority == '[')
        return xmemdup(authority + 1, strcspn(authority + 1, "]"));
    size_t size = strcspn(authority, ":");
    return xmemdup(authority, size && authority[size - 1] == '.' ? size - 1 : size);
}

static bool is_configured(const struct http_settings *settings, const char *authority)
{
    AUTO_FREE char *host = host_of(authority);
    for (size_t i = 0; i < settings->host_count; i++)
        if (strcasecmp(settings->hosts[i], host) == 0)
            return true;
    return false;
}

static bool is_private(const char *authority)
{
    AUTO_FREE char *host = host_of(authority);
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

bool access_check_site(const struct exchange *exchange, struct error *err)
{
    const struct http_settings *settings = exchange->site->settings;
    const char *host = exchange_header(exchange, "Host");
    if (host && !is_private(host) && !is_configured(settings, host))
        return FAIL(err, ERROR_FORBIDDEN,
                    "Host: \"%.80s\" is not known as a name of this machine; use its IP address, "
                    "or add the name to http.hosts in the config",
                    host);

    const char *origin = exchange_header(exchange, "Origin");
    if (!origin)
        return true;
    const char *scheme_end = strstr(origin, "://");
    const char *authority = scheme_end ? scheme_end + strlen("://") : NULL;
    if (authority && ((host && !strcasecmp(authority, host)) || is_configured(settings, authority)))
        return true;
    return FAIL(err, ERROR_FORBIDDEN,
                "Origin: \"%.80s\" is another website; if it is your reverse proxy, add its name "
                "to http.hosts in the config",
                origin);
}

/* The time that it takes depends only on the size of the guess. */
static bool is_token(const char *guess, size_t size, const char *token)
{
    size_t token_size = strlen(token);
    volatile size_t difference = size ^ token_size;
    for (size_t i = 0; i < size; i++)
        difference |= (unsigned char)(guess[i] ^ token[i % token_size]);
    return difference == 0;
}

/* What follows the scheme's name, or NULL if the header has another scheme. */
static const char *credentials_for(const char *scheme, const char *header)
{
    size_t size = strlen(scheme);
    if (strncasecmp(header, scheme, size) != 0 || header[size] != ' ')
        return NULL;
    return header + size + strspn(header + size, " ");
}

static bool bears_token(const char *header, const char *token)
{
    const char *bearer = credentials_for("Bearer", header);
    if (bearer)
        return is_token(bearer, strlen(bearer), token);

    const char *basic = credentials_for("Basic", header);
    AUTO(buffer_clear) struct buffer pair = {0};
    if (!basic || !base64_decode(basic, &pair) || !pair.size)
        return false;
    const char *colon = strchr(pair.bytes, ':');
    return colon && is_token(colon + 1, pair.bytes + pair.size - colon - 1, token);
}

bool access_check_token(const struct exchange *exchange, struct error *err)
{
    const char *token = exchange->site->settings->token;
    const char *header = exchange_header(exchange, "Authorization");
    if (!token || (header && bears_token(header, token)))
        return true;
    return FAIL(err, ERROR_UNAUTHORIZED,
                "Authorization: the token is %s; send \"Authorization: Bearer TOKEN\", or the "
                "token as the password of any user",
                header ? "wrong" : "missing");
}
