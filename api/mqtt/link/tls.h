/* TLS towards the broker: whom we trust, who we are, and what went wrong in plain words. */
#pragma once

#include <openssl/ssl.h>

#include "api/settings.h"
#include "chipdrv/base/memory.h"

DEFINE_AUTO(SSL, SSL_free)

/* A client that accepts only that host. It reads the files anew, so renewed ones count. */
SSL *tls_new(const struct tls_settings *settings, const char *host, struct error *err);
/* After a call on it has failed. False if TLS has nothing to say, as when the peer just hung up. */
bool tls_explain(const SSL *tls, struct error *err);
