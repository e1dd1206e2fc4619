#include <string.h>

#include "api/http/routes.h"
#include "chipdrv/base/memory.h"
#include "config/settings.h"
#include "daemon/util/charset.h"

/* Returns the host of `host:port` or `[host]:port`, without any trailing dot. */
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

static bool header_is(const struct transaction *transaction, const char *name, const char *value)
{
    const char *found = transaction_header(transaction, name);
    return found && strcasecmp(found, value) == 0;
}

static bool check_host(const struct transaction *transaction, struct error *err)
{
    const char *authority = transaction_header(transaction, "Host");
    if (!authority || is_configured(transaction->server->settings, authority))
        return true;
    AUTO_FREE char *host = host_of(authority);
    return names_is_ours(host, transaction->server->full_name) ||
           FAIL(err, ERROR_FORBIDDEN,
                "Host: \"%.80s\" is not known as a name of this machine; use its IP address, "
                "or add the name to http.hosts in the config",
                authority);
}

/*
 * Accepts a reverse proxy that rewrites Host. An origin with a port needs more evidence, because
 * another port on the same host may be another website.
 */
static bool is_proxy(const struct transaction *transaction, const char *authority)
{
    const char *colon = strrchr(authority, ':');
    bool has_port = colon && !strchr(colon, ']');
    return is_configured(transaction->server->settings, authority) &&
           (!has_port || header_is(transaction, "X-Forwarded-Host", authority) ||
            header_is(transaction, "Sec-Fetch-Site", "same-origin"));
}

static bool check_origin(const struct transaction *transaction, struct error *err)
{
    const char *origin = transaction_header(transaction, "Origin");
    if (!origin)
        return true;
    const char *scheme_end = strstr(origin, "://");
    const char *authority = scheme_end ? scheme_end + strlen("://") : NULL;
    if (authority &&
        (header_is(transaction, "Host", authority) || is_proxy(transaction, authority)))
        return true;
    return FAIL(err, ERROR_FORBIDDEN,
                "Origin: \"%.80s\" is another website; if it is your reverse proxy, add its name "
                "to http.hosts in the config, and have it pass Host on with the port; if it is "
                "your dashboard, add it to http.origins",
                origin);
}

/*
 * Requests for images, scripts and frames have no Origin header. Following a link is allowed,
 * because it reveals nothing to the linking site. A dashboard may frame the page without saying who
 * it is, as Home Assistant does; the browser then holds it to the page's frame-ancestors.
 */
static bool check_initiator(const struct transaction *transaction, bool is_page, struct error *err)
{
    bool foreign = header_is(transaction, "Sec-Fetch-Site", "cross-site") ||
                   header_is(transaction, "Sec-Fetch-Site", "same-site");
    bool is_link = strcmp(transaction->method, "GET") == 0 &&
                   header_is(transaction, "Sec-Fetch-Dest", "document");
    bool is_frame = is_page && transaction->server->settings->origin_count &&
                    header_is(transaction, "Sec-Fetch-Dest", "iframe");
    return !foreign || is_link || is_frame ||
           FAIL(err, ERROR_FORBIDDEN,
                "Sec-Fetch-Site: another website made this request; send it from that site's "
                "server or from the daemon's own page, or add the site to http.origins");
}

bool access_check_website(const struct transaction *transaction, bool is_page, struct error *err)
{
    return check_host(transaction, err) &&
           (origins_list_sender(transaction) ||
            (check_origin(transaction, err) && check_initiator(transaction, is_page, err)));
}

/* Compares in a time that depends only on the size of the guess, so the token cannot leak. */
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

bool access_check_token(const struct transaction *transaction, struct error *err)
{
    const char *token = transaction->server->settings->token;
    const char *header = transaction_header(transaction, "Authorization");
    const char *key = command_type_of_webhook(transaction->command)
                          ? transaction_header(transaction, "X-Gotify-Key")
                          : NULL;
    if (!token || (header && bears_token(header, token)) ||
        (key && is_token(key, strlen(key), token)))
        return true;
    return FAIL(err, ERROR_UNAUTHORIZED,
                "Authorization: the token is %s; send \"Authorization: Bearer TOKEN\", or the "
                "token as the password of any user",
                header || key ? "wrong" : "missing");
}
