#include "config/tls.h"

#include <openssl/x509v3.h>

#include "chipdrv/base/memory.h"

DEFINE_AUTO(SSL_CTX, SSL_CTX_free)

/* Refuses encrypted keys. OpenSSL's default callback would prompt at the terminal. */
static int refuse_passphrase(UNUSED char *buffer, UNUSED int size, UNUSED int writing, void *asked)
{
    *(bool *)asked = true;
    return -1;
}

static bool load_trust(SSL_CTX *context, const char *ca_file, struct error *err)
{
    if (!ca_file) {
        SSL_CTX_set_default_verify_paths(context);
        return true;
    }
    return SSL_CTX_load_verify_locations(context, ca_file, NULL) == 1 ||
           FAIL(err, ERROR_INVALID, "ca_file: %.160s gives no certificate; name a PEM file",
                ca_file);
}

static bool load_identity(SSL_CTX *context, const struct tls_settings *settings, struct error *err)
{
    bool encrypted = false;
    SSL_CTX_set_default_passwd_cb(context, refuse_passphrase);
    SSL_CTX_set_default_passwd_cb_userdata(context, &encrypted);
    if (SSL_CTX_use_certificate_chain_file(context, settings->cert_file) != 1)
        return FAIL(err, ERROR_INVALID,
                    "cert_file: %.160s gives no usable certificate; name a PEM file",
                    settings->cert_file);

    const char *key_file = settings->key_file ? settings->key_file : settings->cert_file;
    if (SSL_CTX_use_PrivateKey_file(context, key_file, SSL_FILETYPE_PEM) == 1 &&
        SSL_CTX_check_private_key(context) == 1)
        return true;
    return FAIL(err, ERROR_INVALID, "key_file: %.160s %s", key_file,
                encrypted ? "is encrypted; decrypt it with `openssl pkey`"
                          : "does not hold the key of cert_file; name the PEM file that does");
}

SSL *tls_new(const struct tls_settings *settings, const char *host, struct error *err)
{
    AUTO(SSL_CTX_free) SSL_CTX *context = SSL_CTX_new(TLS_client_method());
    if (!context) {
        error_set(err, ERROR_SYSTEM, "OpenSSL does not start; check its configuration");
        return NULL;
    }
    SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION);
    SSL_CTX_set_verify(context, SSL_VERIFY_PEER, NULL);
    if (!load_trust(context, settings->ca_file, err) ||
        (settings->cert_file && !load_identity(context, settings, err)))
        return NULL;

    SSL *tls = SSL_new(context);
    if (!tls)
        abort(); /* out of memory */
    if (X509_VERIFY_PARAM_set1_ip_asc(SSL_get0_param(tls), host) != 1 &&
        (SSL_set1_host(tls, host) != 1 || SSL_set_tlsext_host_name(tls, host) != 1))
        abort(); /* the config has checked the name */
    return tls;
}

static char priorities[] = "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1";

struct https https_of(const struct key_pair *identity)
{
    if (!identity->cert)
        return (struct https){.options = {{MHD_OPTION_END}}};
    return (struct https){MHD_USE_TLS,
                          {{MHD_OPTION_HTTPS_MEM_CERT, 0, identity->cert},
                           {MHD_OPTION_HTTPS_MEM_KEY, 0, identity->key},
                           {MHD_OPTION_HTTPS_PRIORITIES, 0, priorities},
                           {MHD_OPTION_END}}};
}

static enum MHD_Result refuse_all(UNUSED void *context, UNUSED struct MHD_Connection *connection,
                                  UNUSED const char *path, UNUSED const char *method,
                                  UNUSED const char *version, UNUSED const char *upload,
                                  UNUSED size_t *upload_size, UNUSED void **state)
{
    return MHD_NO;
}

bool https_check(const struct key_pair *identity, struct error *err)
{
    if (MHD_is_feature_supported(MHD_FEATURE_TLS) != MHD_YES)
        return FAIL(err, ERROR_SYSTEM, "this libmicrohttpd has no TLS; use a reverse proxy");
    struct https https = https_of(identity);
    struct MHD_Daemon *trial =
        MHD_start_daemon(https.flags | MHD_USE_NO_LISTEN_SOCKET, 0, NULL, NULL, refuse_all, NULL,
                         MHD_OPTION_ARRAY, https.options, MHD_OPTION_END);
    if (!trial)
        return FAIL(err, ERROR_INVALID,
                    "GnuTLS cannot serve with this pair; use PEM files with an RSA, P-256, P-384 "
                    "or Ed25519 key");
    MHD_stop_daemon(trial);
    return true;
}
