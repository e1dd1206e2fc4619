/* Lines on standard error, with their priority where that is the journal. For any thread. */
#pragma once

#include <syslog.h>

#include "chipdrv/base/error.h"

/* Call before any thread starts. LOG_DEBUG lines show only when verbose. */
void log_setup(bool verbose);
void log_line(int priority, const char *format, ...) PRINTF_LIKE(2, 3);
