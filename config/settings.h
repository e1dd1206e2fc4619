/* What the config says of the front ends: plain data. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/socket.h>

/* PEM text; both NULL for plain HTTP. */
struct key_pair {
    char *cert, *key;
};

struct http_settings {
    struct sockaddr_storage address; /* IPv4 or IPv6; port 0 takes any free one */
    char *token;                     /* NULL if none is needed */
    char **hosts;                    /* extra host names that clients may use for us */
    size_t host_count;
    char **origins; /* other websites that may use us, as a browser writes them in Origin */
    size_t origin_count;
    struct key_pair identity;
};

struct tls_settings {
    bool enabled;
    char *ca_file;              /* NULL for the system's authorities */
    char *cert_file, *key_file; /* NULL for none; key_file also if the key is in cert_file */
    uint64_t digest;            /* a hash of those files when the config was read */
};

enum mqtt_protocol { PROTOCOL_AUTO, PROTOCOL_5, PROTOCOL_3_1_1 };

struct mqtt_settings {
    char *host; /* NULL to run without a broker */
    int port;
    char *user, *password; /* either may be NULL */
    struct tls_settings tls;
    char *client_id; /* NULL to derive it from the node's name */
    int keepalive_s;
    enum mqtt_protocol protocol;
    char *prefix; /* the prefix of our topics; neither prefix ends in a slash */
    bool discovery;
    char *discovery_prefix;
};

struct mqtt_settings mqtt_settings_copy(const struct mqtt_settings *mqtt);
void mqtt_settings_clear(struct mqtt_settings *mqtt);

bool mqtt_settings_equal(const struct mqtt_settings *a, const struct mqtt_settings *b);
