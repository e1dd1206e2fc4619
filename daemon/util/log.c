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

/* JOURNAL_STREAM may be inherited while stderr was redirected, so compare it with stderr. */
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

void log_disarm(char *line)
{
    char *safe = line;
    for (const char *at = line; *at;) {
        utf8proc_int32_t character;
        utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)at, -1, &character);
        if (size > 0 && is_printable(character))
            safe = (char *)memmove(safe, at, size) + size;
        else
            *safe++ = '?';
        at += MAX(size, 1);
    }
    *safe = '\0';
}

PRINTF_LIKE(2, 0) static void write_line(int priority, const char *format, va_list args)
{
    if (priority > lowest_priority)
        return;

    char line[1024];
    vsnprintf(line, sizeof line, format, args);
    log_disarm(line);
    if (to_journal)
        fprintf(stderr, "<%d>%s\n", priority, line);
    else
        fprintf(stderr, "%s\n", line);
}

void log_line(int priority, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    write_line(priority, format, args);
    va_end(args);
}

bool rate_limit_allows(struct rate_limit *limit, int64_t now_us)
{
    int64_t spent_until_us = MAX(limit->spent_until_us, now_us) + limit->interval_us;
    if (spent_until_us > now_us + limit->burst * limit->interval_us)
        return false;
    limit->spent_until_us = spent_until_us;
    return true;
}

#define LIMITED_INTERVAL_US (10 * US_PER_S)

struct limited_log {
    const char *what;
    struct rate_limit limit;
    struct timer *timer;
    unsigned long left_out;
};

static void report_left_out(void *context)
{
    struct limited_log *log = context;
    if (log->left_out)
        log_line(LOG_WARNING, "%lu more %s were left out of this log", log->left_out, log->what);
    log->left_out = 0;
}

struct limited_log *limited_log_new(sd_event *loop, const char *what, int burst)
{
    struct limited_log *log = NEW(struct limited_log);
    *log = (struct limited_log){
        what, {burst, LIMITED_INTERVAL_US}, timer_new(loop, report_left_out, log)};
    return log;
}

void limited_log_free(struct limited_log *log)
{
    report_left_out(log);
    timer_free(log->timer);
    free(log);
}

void limited_log_line(struct limited_log *log, int priority, const char *format, ...)
{
    int64_t now_us = monotonic_us();
    if (!rate_limit_allows(&log->limit, now_us)) {
        log->left_out++;
        timer_request_by(log->timer, now_us + LIMITED_INTERVAL_US);
        return;
    }
    va_list args;
    va_start(args, format);
    write_line(priority, format, args);
    va_end(args);
}
