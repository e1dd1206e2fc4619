/*
 * A libmicrohttpd server on loopback that does no work: it reads each request and sends the same
 * answer. It prints its port, and serves until its standard input ends.
 */
#include <arpa/inet.h>
#include <err.h>
#include <microhttpd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chipdrv/base/memory.h"

/* Called for the head, for each part of the body, and at its end. */
static enum MHD_Result on_request(void *response, struct MHD_Connection *connection,
                                  UNUSED const char *path, UNUSED const char *method,
                                  UNUSED const char *version, UNUSED const char *upload,
                                  size_t *upload_size, void **state)
{
    if (*state && !*upload_size)
        return MHD_queue_response(connection, MHD_HTTP_OK, response);
    *state = connection;
    *upload_size = 0;
    return MHD_YES;
}

int main(int argc, char **argv)
{
    if (argc != 2)
        errx(EXIT_FAILURE, "usage: bare ANSWER");
    struct MHD_Response *response =
        MHD_create_response_from_buffer(strlen(argv[1]), argv[1], MHD_RESPMEM_PERSISTENT);
    MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, "application/json");

    struct sockaddr_in address = {AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
    struct MHD_Daemon *server =
        MHD_start_daemon(MHD_USE_EPOLL_INTERNAL_THREAD, 0, NULL, NULL, on_request, response,
                         MHD_OPTION_SOCK_ADDR, &address, MHD_OPTION_END);
    if (!server)
        errx(EXIT_FAILURE, "libmicrohttpd could not start");
    printf("%d\n", MHD_get_daemon_info(server, MHD_DAEMON_INFO_BIND_PORT)->port);
    fflush(stdout);

    while (getchar() != EOF)
        continue;
    MHD_stop_daemon(server);
    MHD_destroy_response(response);
    return EXIT_SUCCESS;
}
