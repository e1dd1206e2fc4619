/*
 * Posts 1, 2, 3 and so on over one keep-alive connection to loopback, each as soon as the last is
 * answered, for a set time. Prints how many, and how long they took. Fails on any answer but 200.
 */
#include <arpa/inet.h>
#include <err.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "chipdrv/base/clock.h"
#include "chipdrv/base/memory.h"

#define LENGTH_HEADER "\r\nContent-Length:"
#define END_OF_HEAD "\r\n\r\n"
#define SUCCESS "HTTP/1.1 200"

enum { MESSAGE_BYTES = 4096, PATIENCE_S = 10, LONGEST_MS = 60000 };

static int connect_to(int port)
{
    struct sockaddr_in address = {AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
    struct timeval patience = {PATIENCE_S};
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) < 0 ||
        connect(fd, (struct sockaddr *)&address, sizeof address) < 0)
        err(EXIT_FAILURE, "cannot connect to port %d", port);
    return fd;
}

static void post(int fd, const char *path, int64_t number)
{
    char request[MESSAGE_BYTES];
    int size = snprintf(request, sizeof request,
                        "POST %.200s HTTP/1.1\r\nHost: localhost" LENGTH_HEADER " %d" END_OF_HEAD
                        "%" PRId64,
                        path, snprintf(NULL, 0, "%" PRId64, number), number);
    if (send(fd, request, size, MSG_NOSIGNAL) != size)
        err(EXIT_FAILURE, "cannot send");
}

static bool is_whole(const char *answer)
{
    const char *end = strstr(answer, END_OF_HEAD), *length = strstr(answer, LENGTH_HEADER);
    return end && length &&
           strlen(end + strlen(END_OF_HEAD)) >= strtoul(length + strlen(LENGTH_HEADER), NULL, 10);
}

static void await_success(int fd)
{
    char answer[MESSAGE_BYTES];
    size_t size = 0;
    do {
        ssize_t received = recv(fd, answer + size, sizeof answer - 1 - size, 0);
        if (received <= 0)
            errx(EXIT_FAILURE, "no whole answer came");
        size += received;
        answer[size] = '\0';
    } while (!is_whole(answer));
    if (strncmp(answer, SUCCESS, strlen(SUCCESS)) != 0)
        errx(EXIT_FAILURE, "refused: %s", answer);
}

int main(int argc, char **argv)
{
    if (argc != 4)
        errx(EXIT_FAILURE, "usage: flood PORT PATH MILLISECONDS");
    AUTO_CLOSE int fd = connect_to(strtol(argv[1], NULL, 10));
    int64_t span_us = MIN(strtol(argv[3], NULL, 10), LONGEST_MS) * US_PER_MS;

    int64_t count = 0, start_us = monotonic_us();
    while (monotonic_us() - start_us < span_us) {
        post(fd, argv[2], ++count);
        await_success(fd);
    }
    printf("{\"count\": %" PRId64 ", \"start_us\": %" PRId64 ", \"end_us\": %" PRId64 "}\n", count,
           start_us, monotonic_us());
    return EXIT_SUCCESS;
}
