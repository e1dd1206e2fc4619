#include "daemon/util/log.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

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

static bool is_printable(utf8proc_int32_t character)
{
    utf8proc_category_t category = utf8proc_category(character);
    return category != UTF8PROC_CATEGORY_CC && category != UTF8PROC_CATEGORY_CF &&
           category != UTF8PROC_CATEGORY_ZL && category != UTF8PROC_CATEGORY_ZP;
}

/* Quoted input must not forge a line, steer a terminal or turn the writing's direction. */
static void disarm(char *line)
{
    while (*line) {
        utf8proc_int32_t character;
        utf8proc_ssize_t size = utf8proc_iterate((utf8proc_uint8_t *)line, -1, &character);
        if (size > 0 && is_printable(character))
            line += size;
        else
            *line++ = '?';
    }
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

    disarm(line);
    if (to_journal)
        fprintf(stderr, "<%d>%s\n", priority, line);
    else
        fprintf(stderr, "%s\n", line);
}
