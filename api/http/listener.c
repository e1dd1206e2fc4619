#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <string.h>
#include <unistd.h>

#include "api/http/clients.h"
#include "chipdrv/base/memory.h"

static char *address_name(const struct sockaddr_storage *address)
{
    char host[NI_MAXHOST] = "?", port[NI_MAXSERV] = "?";
    getnameinfo((const struct sockaddr *)address, sizeof *address, host, sizeof host, port,
                sizeof port, NI_NUMERICHOST | NI_NUMERICSERV);
    return xasprintf(address->ss_family == AF_INET6 ? "[%s]:%s" : "%s:%s", host, port);
}

static const char *advice_for(int cause)
{
    if (cause == EADDRINUSE)
        return "stop the program that has the port, or choose another with --listen";
    return cause == EACCES ? "choose a port from 1024 up" : "choose another address with --listen";
}

static void allow_sharing(int a, int b, int allowed)
{
    setsockopt(a, SOL_SOCKET, SO_REUSEPORT, &allowed, sizeof allowed);
    setsockopt(b, SOL_SOCKET, SO_REUSEPORT, &allowed, sizeof allowed);
}

static bool try_listen(int fd, const struct sockaddr_storage *address)
{
    return bind(fd, (const struct sockaddr *)address, sizeof *address) == 0 &&
           listen(fd, SOMAXCONN) == 0;
}

/* Going from 127.0.0.1:PORT to 0.0.0.0:PORT needs the port that the previous listener still has. */
static bool listen_beside(int fd, const struct sockaddr_storage *address, int previous)
{
    if (try_listen(fd, address))
        return true;
    if (errno != EADDRINUSE || previous < 0)
        return false;
    allow_sharing(fd, previous, true);
    bool listens = try_listen(fd, address);
    allow_sharing(fd, previous, false);
    errno = EADDRINUSE;
    return listens;
}

int listener_open(const struct sockaddr_storage *address, int previous, struct error *err)
{
    static const int yes = 1, no = 0;
    int fd = socket(address->ss_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (fd >= 0) {
        setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
        if (address->ss_family == AF_INET6)
            setsockopt(fd, IPPROTO_IPV6, IPV6_V6ONLY, &no, sizeof no);
        if (listen_beside(fd, address, previous))
            return fd;
    }

    int cause = errno;
    AUTO_FREE char *name = address_name(address);
    error_set(err, ERROR_SYSTEM, "cannot listen on %s: %s; %s", name, strerror(cause),
              advice_for(cause));
    close_auto(&fd);
    return -1;
}

char *listener_name(int socket)
{
    struct sockaddr_storage address = {0};
    getsockname(socket, (struct sockaddr *)&address, &(socklen_t){sizeof address});
    return address_name(&address);
}
