/* Loads the certificates and keys that the config names, for the broker link and for HTTPS. */
#pragma once

#include <microhttpd.h>
#include <openssl/ssl.h>

#include "chipdrv/base/error.h"
#include "chipdrv/base/memory.h"
#include "config/settings.h"

DEFINE_AUTO(SSL, SSL_free)

/* A client that accepts only that host. It reads the files anew, so renewed ones count. */
SSL *tls_new(const struct tls_settings *settings, const char *host, struct error *err);

/* What libmicrohttpd needs to speak TLS. */

struct https {
    unsigned flags;
    struct MHD_OptionItem options[4];
};

/* Neither flags nor options for plain HTTP. The identity must outlive the server. */
struct https https_of(const struct key_pair *identity);
/* Tries it on a server that does not listen. */
bool https_check(const struct key_pair *identity, struct error *err);
