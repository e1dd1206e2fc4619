/* The formats of strftime, kept to those that give a short and right text. */
#pragma once

#include <time.h>

#include "chipdrv/base/error.h"

#define TIME_FORMAT_SIZE_MAX 128

bool time_format_check(const char *format, struct error *err);

/* The rest take a format that has passed. Its text changes only at multiples of this step. */
int time_format_step_s(const char *format);
/* The caller frees it. */
char *time_format_write(const char *format, const struct tm *time);
