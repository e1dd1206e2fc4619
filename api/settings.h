/* What the config says of the front ends: plain data. */
#pragma once

#include <stdbool.h>
#include <sys/socket.h>

struct http_settings {
    struct sockaddr_storage address; /* IPv4 or IPv6; port 0 takes any free one */
    char *token;                     /* NULL if none is needed */
    char **hosts;                    /* further names that clients know us by */
    size_t host_count;
};

struct mqtt_settings {
    char *host; /* NULL to run without a broker */
    int port;
};
