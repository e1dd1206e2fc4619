#include "api/mqtt/link/transport.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <openssl/err.h>
#include <openssl/x509v3.h>
#include <string.h>
#include <unistd.h>

#include "chipdrv/base/clock.h"
#include "config/tls.h"

DEFINE_AUTO(struct addrinfo, freeaddrinfo)

struct transport {
    int fd;
    SSL *tls; /* or NULL */
};

static bool lists_names(const SSL *tls)
{
    const X509 *certificate = sk_X509_value(SSL_get_peer_cert_chain(tls), 0);
    return !certificate || X509_get_ext_by_NID(certificate, NID_subject_alt_name, -1) >= 0;
}

static const char *fix_of_verdict(const SSL *tls, long verdict)
{
    switch (verdict) {
    case X509_V_ERR_HOSTNAME_MISMATCH:
    case X509_V_ERR_IP_ADDRESS_MISMATCH:
        return lists_names(tls)
                   ? "set host to a name that the certificate lists"
                   : "it has only a common name, so reissue it with host as a subjectAltName";
    case X509_V_ERR_UNABLE_TO_GET_ISSUER_CERT:
        return "tls.ca_file holds an intermediate authority, so add the root that signed it";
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

/* Says why a TLS call failed. Returns false if TLS has no cause to give, as after a hang-up. */
static bool tls_explain(const SSL *tls, struct error *err)
{
    long verdict = SSL_get_verify_result(tls);
    unsigned long code = ERR_peek_error();
    const char *reason = ERR_reason_error_string(code);
    if (verdict != X509_V_OK)
        error_set(err, ERROR_SYSTEM, "the broker's certificate is not trusted (%s); %s",
                  X509_verify_cert_error_string(verdict), fix_of_verdict(tls, verdict));
    else if (reason && ERR_GET_LIB(code) == ERR_LIB_SSL &&
             ERR_GET_REASON(code) != SSL_R_UNEXPECTED_EOF_WHILE_READING)
        error_set(err, ERROR_SYSTEM, "TLS failed (%s); %s", reason,
                  fix_of_reason(ERR_GET_REASON(code)));
    else
        return false;
    return true;
}

static bool await(int fd, short events, struct patience patience)
{
    struct pollfd fds[] = {{fd, events}, {patience.stop_fd, POLLIN}};
    int64_t left_ms = (patience.deadline_us - monotonic_us()) / US_PER_MS;
    return TEMP_FAILURE_RETRY(poll(fds, COUNT_OF(fds), MAX(left_ms, 0))) > 0 && !fds[1].revents;
}

/* Returns 0 or an errno. */
static int dial_address(struct transport *transport, const struct addrinfo *address,
                        struct patience patience)
{
    close_auto(&transport->fd);
    transport->fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (transport->fd < 0 ||
        (connect(transport->fd, address->ai_addr, address->ai_addrlen) < 0 && errno != EINPROGRESS))
        return errno;
    setsockopt(transport->fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    int cause = ETIMEDOUT;
    if (await(transport->fd, POLLOUT, patience))
        getsockopt(transport->fd, SOL_SOCKET, SO_ERROR, &cause, &(socklen_t){sizeof cause});
    return cause;
}

static bool dial(struct transport *transport, const struct mqtt_settings *settings,
                 struct patience patience, struct error *err)
{
    AUTO_FREE char *port = xasprintf("%d", settings->port);
    AUTO(freeaddrinfo) struct addrinfo *addresses = NULL;
    int cause = getaddrinfo(settings->host, port, &(struct addrinfo){.ai_socktype = SOCK_STREAM},
                            &addresses);
    if (cause)
        return FAIL(err, ERROR_SYSTEM, "the name cannot be looked up (%s); check host",
                    gai_strerror(cause));

    for (const struct addrinfo *address = addresses; address; address = address->ai_next) {
        /* An address that is silent leaves time for the next. */
        struct patience share = patience;
        if (address->ai_next)
            share.deadline_us -= (patience.deadline_us - monotonic_us()) / 2;
        cause = dial_address(transport, address, share);
        if (!cause)
            return true;
    }
    return FAIL(err, ERROR_SYSTEM, "cannot connect (%s); %s", strerror(cause),
                cause == ECONNREFUSED ? "check host and port, and that the broker runs"
                                      : "check host, the network and any firewall");
}

/* The poll events that a TLS call waits for; none if it has failed. */
static short wanted(const struct transport *transport, int result)
{
    int code = SSL_get_error(transport->tls, result);
    return code == SSL_ERROR_WANT_READ ? POLLIN : code == SSL_ERROR_WANT_WRITE ? POLLOUT : 0;
}

static bool shake_hands(struct transport *transport, struct patience patience, struct error *err)
{
    SSL_set_fd(transport->tls, transport->fd);
    ERR_clear_error();
    for (int result; (result = SSL_connect(transport->tls)) != 1;) {
        short events = wanted(transport, result);
        if (!events)
            return !tls_explain(transport->tls, err) &&
                   FAIL(err, ERROR_SYSTEM,
                        "the broker hung up on the TLS handshake; "
                        "check that this port speaks TLS, or remove tls");
        if (!await(transport->fd, events, patience))
            return FAIL(err, ERROR_SYSTEM,
                        "the TLS handshake timed out; "
                        "check that the broker is alive, and that this port speaks TLS");
    }
    return true;
}

struct transport *transport_open(const struct mqtt_settings *settings, struct patience patience,
                                 struct error *err)
{
    AUTO(transport_close) struct transport *transport = NEW(struct transport);
    transport->fd = -1;
    if (!dial(transport, settings, patience, err))
        return NULL;
    if (!settings->tls.enabled)
        return TAKE(transport);
    transport->tls = tls_new(&settings->tls, settings->host, err);
    return transport->tls && shake_hands(transport, patience, err) ? TAKE(transport) : NULL;
}

void transport_close(struct transport *transport)
{
    if (!transport)
        return;
    SSL_free(transport->tls);
    close_auto(&transport->fd);
    free(transport);
}

ssize_t transport_read(struct transport *transport, uint8_t bytes[TRANSPORT_CHUNK_SIZE],
                       struct error *err)
{
    if (transport->tls)
        ERR_clear_error();
    ssize_t size = transport->tls ? SSL_read(transport->tls, bytes, TRANSPORT_CHUNK_SIZE)
                                  : recv(transport->fd, bytes, TRANSPORT_CHUNK_SIZE, 0);
    if (size > 0)
        return size;
    if (transport->tls ? wanted(transport, size) : size < 0 && errno == EAGAIN)
        return 0;
    if (!transport->tls || !tls_explain(transport->tls, err))
        *err = (struct error){ERROR_SYSTEM};
    return -1;
}

size_t transport_write(struct transport *transport, const uint8_t *bytes, size_t size)
{
    if (transport->tls)
        ERR_clear_error();
    ssize_t sent = transport->tls ? SSL_write(transport->tls, bytes, size)
                                  : send(transport->fd, bytes, size, MSG_NOSIGNAL);
    if (sent > 0)
        return sent;
    return (transport->tls ? wanted(transport, sent) : errno == EAGAIN) ? 0 : size;
}

int transport_fd(const struct transport *transport)
{
    return transport->fd;
}
