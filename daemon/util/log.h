/* Logs lines to standard error, with their priority if that is the journal. Any thread may log. */
#pragma once

#include <syslog.h>

#include "chipdrv/base/error.h"
#include "daemon/util/loop.h"

/* Call before any thread starts. LOG_DEBUG lines show only when verbose. */
void log_setup(bool verbose);
void log_line(int priority, const char *format, ...) PRINTF_LIKE(2, 3);
/*
 * Replaces with '?' each character that could forge a line, control a terminal or change the
 * direction of the text. log_line() does this by itself.
 */
void log_disarm(char *line);

/* Lets a burst through, and then one every `interval_us`. The caller sets the first two fields. */
struct rate_limit {
    int burst;
    int64_t interval_us;
    int64_t spent_until_us;
};

bool rate_limit_allows(struct rate_limit *limit, int64_t now_us);

/*
 * A log for lines that others can cause at will. After a burst it takes one line every few seconds,
 * and then says how many it has left out. For the loop's thread.
 */
struct limited_log;

/* `what` names its lines in the plural, and must outlive it. */
struct limited_log *limited_log_new(sd_event *loop, const char *what, int burst);
void limited_log_free(struct limited_log *log);
void limited_log_line(struct limited_log *log, int priority, const char *format, ...)
    PRINTF_LIKE(3, 4);
