#include "daemon/util/log.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int lowest_priority = LOG_INFO;
static bool to_journal;

/* systemd names the stream that it connected, and a child may since have been given another. */
static bool stderr_is_journal(void)
{
    const char *named = getenv("JOURNAL_STREAM");
    struct stat stream;
    char ours[48];
    if (!named || fstat(STDERR_FILENO, &stream) < 0)
        return false;
    snprintf(ours, sizeof ours, "%ju:%ju", (uintmax_t)stream.st_dev, (uintmax_t)stream.st_ino);
    return strcmp(named, ours) == 0;
}

void log_setup(bool verbose)
{
    lowest_priority = verbose ? LOG_DEBUG : LOG_INFO;
    to_journal = stderr_is_journal();
}

void log_line(int priority, const char *format, ...)
{
    if (priority > lowest_priority)
        return;

    char line[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(line, sizeof line, format, args);
    va_end(args);

    /* Quoted input must not forge a line or steer a terminal. */
    for (char *c = line; *c; c++)
        if ((unsigned char)*c < ' ' || *c == '\x7f')
            *c = '?';

    if (to_journal)
        fprintf(stderr, "<%d>%s\n", priority, line);
    else
        fprintf(stderr, "%s\n", line);
}
