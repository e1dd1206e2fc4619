#include "api/mqtt/link/relay.h"

#include <errno.h>
#include <fcntl.h>
#include <mqtt_protocol.h>
#include <netinet/in.h>
#include <string.h>
#include <unistd.h>

#include "chipdrv/base/clock.h"

struct relay {
    struct transport *transport;
    int fd; /* the other end of the client's socket */
    struct packet_limiter limiter;
    int64_t heard_us;
    struct buffer inward;
    size_t inward_done;
    uint8_t outward[TRANSPORT_CHUNK_SIZE];
    size_t outward_done, outward_size;
};

/*
 * The library cannot be handed a socket. So it connects to a loopback port that is ours for this
 * moment, and before it has written anything, one end of a pair takes that socket's place.
 */
static bool attach(struct relay *relay, struct mosquitto *client, int keepalive_s,
                   const mosquitto_property *properties)
{
    struct sockaddr_in address = {AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    AUTO_CLOSE int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    int pair[2];
    if (listener < 0 || bind(listener, (struct sockaddr *)&address, sizeof address) < 0 ||
        listen(listener, SOMAXCONN) < 0 ||
        getsockname(listener, (struct sockaddr *)&address, &(socklen_t){sizeof address}) < 0 ||
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0, pair) < 0)
        return false;
    relay->fd = pair[0];
    AUTO_CLOSE int client_end = pair[1];

    mosquitto_threaded_set(client, true); /* it then writes only when told to */
    return mosquitto_connect_bind_v5(client, "127.0.0.1", ntohs(address.sin_port), keepalive_s,
                                     NULL, properties) == MOSQ_ERR_SUCCESS &&
           dup3(client_end, mosquitto_socket(client), O_CLOEXEC) >= 0;
}

struct relay *relay_open(struct transport *transport, struct mosquitto *client, int keepalive_s,
                         const mosquitto_property *properties, struct error *err)
{
    struct relay *relay = NEW(struct relay);
    *relay = (struct relay){transport, -1, {PACKET_SIZE_MAX}};
    if (attach(relay, client, keepalive_s, properties))
        return relay;
    error_set(err, ERROR_SYSTEM, "cannot open a local socket (%s); let the daemon use 127.0.0.1",
              strerror(errno));
    relay_close(relay);
    return NULL;
}

void relay_close(struct relay *relay)
{
    if (!relay)
        return;
    transport_close(relay->transport);
    close_auto(&relay->fd);
    buffer_clear(&relay->inward);
    free(relay);
}

void relay_get_pollfds(const struct relay *relay, struct pollfd fds[RELAY_POLLFDS])
{
    bool receiving = relay->inward_done < relay->inward.size;
    bool sending = relay->outward_done < relay->outward_size;
    fds[0] = (struct pollfd){transport_fd(relay->transport), POLLIN | (sending ? POLLOUT : 0)};
    fds[1] = (struct pollfd){relay->fd, (receiving ? POLLOUT : 0) | (sending ? 0 : POLLIN)};
}

bool relay_receive(struct relay *relay, struct error *err)
{
    struct buffer *inward = &relay->inward;
    if (relay->inward_done == inward->size) {
        uint8_t bytes[TRANSPORT_CHUNK_SIZE];
        ssize_t size = transport_read(relay->transport, bytes, err);
        if (size <= 0)
            return size == 0;
        relay->heard_us = monotonic_us();
        relay->inward_done = inward->size = 0;
        packet_limiter_feed(&relay->limiter, bytes, size, inward);
    }
    ssize_t sent = send(relay->fd, inward->bytes + relay->inward_done,
                        inward->size - relay->inward_done, MSG_NOSIGNAL);
    relay->inward_done += MAX(sent, 0);
    return true;
}

int64_t relay_heard_us(const struct relay *relay)
{
    return relay->heard_us;
}

bool relay_saw_disconnect(const struct relay *relay)
{
    return relay->limiter.type == CMD_DISCONNECT;
}

void relay_send(struct relay *relay)
{
    for (size_t sent = 1; sent; relay->outward_done += sent) {
        if (relay->outward_done == relay->outward_size) {
            ssize_t size = recv(relay->fd, relay->outward, sizeof relay->outward, 0);
            if (size <= 0)
                return;
            relay->outward_done = 0;
            relay->outward_size = size;
        }
        sent = transport_write(relay->transport, relay->outward + relay->outward_done,
                               relay->outward_size - relay->outward_done);
    }
}
