#include "api/http/socket/https.h"

#include "chipdrv/base/memory.h"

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
