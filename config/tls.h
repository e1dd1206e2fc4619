/* Loads the certificates and keys that the config names, for the broker link and for HTTPS. */
#pragma once

#include <microhttpd.h>
#include <openssl/ssl.h>

#include "chipdrv/base/error.h"
#include "chipdrv/base/memory.h"
#include "config/settings.h"

DEFINE_AUTO(SSL, SSL_free)

/* Returns a TLS client that accepts only that host. It rereads the files, to pick up renewals. */
SSL *tls_new(const struct tls_settings *settings, const char *host, struct error *err);

/* What libmicrohttpd needs to speak TLS. */

struct https {
    unsigned flags;
    struct MHD_OptionItem options[4];
};

/* For plain HTTP, the result has no flags or options. The identity must outlive the server. */
struct https https_of(const struct key_pair *identity);
/* Checks the identity by starting a trial server that does not listen. */
bool https_check(const struct key_pair *identity, struct error *err);
