#include "api/mqtt/link/tls.h"

#include <openssl/err.h>
#include <openssl/x509v3.h>

DEFINE_AUTO(SSL_CTX, SSL_CTX_free)

/* OpenSSL's own would ask at the terminal. */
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

static const char *fix_of_verdict(long verdict)
{
    switch (verdict) {
    case X509_V_ERR_HOSTNAME_MISMATCH:
    case X509_V_ERR_IP_ADDRESS_MISMATCH:
        return "set host to a name that the certificate lists";
    case X509_V_ERR_CERT_HAS_EXPIRED:
    case X509_V_ERR_CERT_NOT_YET_VALID:
        return "check this machine's clock, or renew the certificate";
    default:
        return "name the authority that signed it in tls.ca_file";
    }
}

static const char *fix_of_reason(int reason)
{
    if (reason == SSL_R_WRONG_VERSION_NUMBER)
        return "this port does not speak TLS, so check port, or remove tls";
    if (reason >= SSL_AD_REASON_OFFSET && reason != SSL_R_TLSV1_ALERT_PROTOCOL_VERSION)
        return "set tls.cert_file and tls.key_file to a certificate that the broker trusts";
    return "check that the broker offers TLS 1.2 or later on this port";
}

bool tls_explain(const SSL *tls, struct error *err)
{
    long verdict = SSL_get_verify_result(tls);
    unsigned long code = ERR_peek_error();
    const char *reason = ERR_reason_error_string(code);
    if (verdict != X509_V_OK)
        error_set(err, ERROR_SYSTEM, "the broker's certificate is not trusted (%s); %s",
                  X509_verify_cert_error_string(verdict), fix_of_verdict(verdict));
    else if (reason && ERR_GET_LIB(code) == ERR_LIB_SSL &&
             ERR_GET_REASON(code) != SSL_R_UNEXPECTED_EOF_WHILE_READING)
        error_set(err, ERROR_SYSTEM, "TLS failed (%s); %s", reason,
                  fix_of_reason(ERR_GET_REASON(code)));
    else
        return false;
    return true;
}
