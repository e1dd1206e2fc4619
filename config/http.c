#include <arpa/inet.h>
#include <ctype.h>
#include <stdint.h>
#include <string.h>

#include "config/file.h"
#include "config/sections.h"
#include "config/tls.h"
#include "config/tree/keys.h"

enum { HTTP_PORT = 1680, HOST_LENGTH_MAX = 253, ORIGINS_MAX = 32 };

static bool address_set(struct sockaddr_storage *address, const char *host, uint16_t port)
{
    struct sockaddr_in ipv4 = {.sin_family = AF_INET, .sin_port = htons(port)};
    struct sockaddr_in6 ipv6 = {.sin6_family = AF_INET6, .sin6_port = htons(port)};
    size_t length = strlen(host);
    if (!length || strcasecmp(host, "localhost") == 0)
        host = LOOPBACK;

    *address = (struct sockaddr_storage){0};
    if (host[0] != '[' || host[length - 1] != ']') {
        bool sound = inet_pton(AF_INET, host, &ipv4.sin_addr) == 1;
        memcpy(address, &ipv4, sizeof ipv4);
        return sound;
    }
    AUTO_FREE char *inner = xmemdup(host + 1, length - 2);
    bool sound = inet_pton(AF_INET6, inner, &ipv6.sin6_addr) == 1;
    memcpy(address, &ipv6, sizeof ipv6);
    return sound;
}

static bool address_parse(const char *text, struct sockaddr_storage *address, struct error *err)
{
    AUTO_FREE char *host = xasprintf("%s%s", is_decimal(text) ? ":" : "", text);
    char *colon = strrchr(host, ':');
    unsigned long long port = HTTP_PORT;
    if (colon && !strchr(colon, ']')) {
        *colon = '\0';
        port = is_decimal(colon + 1) ? strtoull(colon + 1, NULL, 10) : UINT64_MAX;
    }
    if (!*text || !address_set(address, host, port))
        return FAIL(err, ERROR_INVALID,
                    "\"%.60s\" is not an address; write HOST:PORT, where HOST is localhost, "
                    "an IPv4 address (0.0.0.0 for all) or an [IPv6] one",
                    text);
    return port <= UINT16_MAX ||
           FAIL(err, ERROR_INVALID, "\"%.60s\" has no proper port; use one from 0 to %d", text,
                UINT16_MAX);
}

static bool address_is_loopback(const struct sockaddr_storage *address)
{
    if (address->ss_family == AF_INET)
        return ntohl(((const struct sockaddr_in *)address)->sin_addr.s_addr) >> IN_CLASSA_NSHIFT ==
               IN_LOOPBACKNET;
    const struct in6_addr *ipv6 = &((const struct sockaddr_in6 *)address)->sin6_addr;
    const uint8_t *mapped = ipv6->s6_addr + sizeof *ipv6 - sizeof(struct in_addr);
    return IN6_IS_ADDR_LOOPBACK(ipv6) || (IN6_IS_ADDR_V4MAPPED(ipv6) && *mapped == IN_LOOPBACKNET);
}

bool host_read(const struct node *value, void *field, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    char *host = *(char **)field = xstrdup(value->text);
    bool name = strlen(host) <= HOST_LENGTH_MAX;
    for (char *c = host; *c; c++) {
        *c = tolower((unsigned char)*c);
        name = name && (isalnum((unsigned char)*c) || strchr(".-_", *c));
    }
    struct in6_addr ipv6;
    /* The value is not quoted: a URL may hold a password. */
    return name || inet_pton(AF_INET6, host, &ipv6) == 1 ||
           FAIL_NODE(value, err,
                     "this is not a host; write just a name or an IP address, "
                     "with no scheme, user, port or path");
}

static bool read_listen(const struct node *value, void *field, struct error *err)
{
    return node_expect_scalar(value, err) &&
           (address_parse(value->text, field, err) || BLAME(value, err));
}

static bool read_auth(const struct node *value, void *field, struct error *err)
{
    const struct http_settings *http = field;
    if (!node_expect_scalar(value, err))
        return false;
    if (strcasecmp(value->text, "none") != 0)
        return FAIL_NODE(value, err, "the only value is none; to ask for a token, set token_file");
    return !http->token || FAIL_NODE(value, err, "none contradicts token_file; remove one of them");
}

static bool read_hosts(const struct node *value, void *field, struct error *err)
{
    struct http_settings *http = field;
    http->host_count = node_length(value);
    http->hosts = NEW_ARRAY(char *, http->host_count);
    for (size_t i = 0; i < http->host_count; i++)
        if (!host_read(node_item(value, i), &http->hosts[i], err))
            return false;
    return true;
}

/* Returns the length of the name or [IPv6] address that the text starts with, or 0. */
static size_t measure_host(const char *text)
{
    if (*text != '[')
        return strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789.-_");
    size_t length = 1 + strspn(text + 1, "abcdef0123456789:");
    return text[length] == ']' ? length + 1 : 0;
}

/* Writes it as a browser does: in lower case, with no slash at the end and no default port. */
static char *origin_parse(const char *text)
{
    AUTO_FREE char *origin = xstrdup(text);
    for (char *c = origin; *c; c++)
        *c = *c == '/' && !c[1] ? '\0' : tolower((unsigned char)*c);
    bool is_secure = strncmp(origin, "https://", strlen("https://")) == 0;
    if (!is_secure && strncmp(origin, "http://", strlen("http://")) != 0)
        return NULL;
    char *host = strchr(origin, ':') + strlen("://"), *end = host + measure_host(host);
    if (end == host || end - host > HOST_LENGTH_MAX ||
        (*end && (*end != ':' || !is_decimal(end + 1))))
        return NULL;
    unsigned long long usual = is_secure ? 443 : 80,
                       port = *end ? strtoull(end + 1, NULL, 10) : usual;
    *end = '\0';
    if (port == usual)
        return TAKE(origin);
    return port && port <= UINT16_MAX ? xasprintf("%s:%llu", origin, port) : NULL;
}

static bool read_origins(const struct node *value, void *field, struct error *err)
{
    struct http_settings *http = field;
    if (node_length(value) > ORIGINS_MAX)
        return FAIL_NODE(value, err, "this lists more than %d; shorten it", ORIGINS_MAX);
    http->origin_count = node_length(value);
    http->origins = NEW_ARRAY(char *, http->origin_count);
    for (size_t i = 0; i < http->origin_count; i++) {
        const struct node *item = node_item(value, i);
        if (!node_expect_scalar(item, err))
            return false;
        http->origins[i] = origin_parse(item->text);
        /* The value is not quoted: a URL may hold a password. */
        if (!http->origins[i])
            return FAIL_NODE(item, err,
                             "this is not an origin; write the scheme, the host and any port, as "
                             "in http://homeassistant.local:8123, with no user, path or *");
    }
    return true;
}

static const struct key tls_keys[] = {
    {"cert_file", file_read_path, offsetof(struct tls_settings, cert_file),
     .needed = "the PEM file of the certificate"},
    {"key_file", file_read_path, offsetof(struct tls_settings, key_file)},
    {NULL},
};

/* OpenSSL checks the pair first, because it can say what is wrong. libmicrohttpd only fails. */
static bool load_identity(const struct tls_settings *files, struct key_pair *identity,
                          struct error *err)
{
    AUTO(SSL_free) SSL *trial = tls_new(files, LOOPBACK, err);
    const char *key_file = files->key_file ? files->key_file : files->cert_file;
    return trial && (identity->cert = file_read_config(files->cert_file, err)) &&
           (identity->key = file_read_config(key_file, err)) && https_check(identity, err);
}

static bool read_tls(const struct node *value, void *field, struct error *err)
{
    struct tls_settings files = {0};
    bool sound = keys_read(value, tls_keys, &files, err) &&
                 (load_identity(&files, field, err) || BLAME(value, err));
    free(files.cert_file);
    free(files.key_file);
    return sound;
}

static const struct key http_keys[] = {
    {"listen", read_listen, offsetof(struct http_settings, address)},
    {"token_file", file_read_secret, offsetof(struct http_settings, token)},
    {"auth", read_auth},
    {"hosts", read_hosts},
    {"origins", read_origins},
    {"tls", read_tls, offsetof(struct http_settings, identity)},
    {NULL},
};

bool http_settings_read(const struct node *section, const char *listen, struct http_settings *http,
                        struct error *err)
{
    address_set(&http->address, LOOPBACK, HTTP_PORT);
    if (section && !keys_read(section, http_keys, http, err))
        return false;
    if (listen && !address_parse(listen, &http->address, err))
        return FAIL_IN(err, "--listen: ");
    if (address_is_loopback(&http->address) || http->token ||
        (section && node_find(section, "auth")))
        return true;

    error_set(err, ERROR_INVALID,
              "other machines can reach this address; in the config's http section, "
              "add `token_file: FILE`, or `auth: none` to let anyone in");
    return section && !listen ? BLAME(node_find(section, "listen"), err)
                              : FAIL_IN(err, "--listen: ");
}

void http_settings_clear(struct http_settings *http)
{
    for (size_t i = 0; i < http->host_count; i++)
        free(http->hosts[i]);
    free(http->hosts);
    for (size_t i = 0; i < http->origin_count; i++)
        free(http->origins[i]);
    free(http->origins);
    free(http->token);
    free(http->identity.cert);
    free(http->identity.key);
}
