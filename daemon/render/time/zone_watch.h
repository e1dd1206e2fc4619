/* Follows the file of the system's time zone, which is /etc/localtime unless TZ names another. */
#pragma once

#include "daemon/util/loop.h"

struct zone_watch;

/*
 * Whenever the file changes, this makes it the zone that zone_local() uses for NULL, and calls
 * back. It never wakes otherwise. Returns NULL if TZ names no file, or if the system refuses the
 * watch, which is logged.
 */
struct zone_watch *zone_watch_new(sd_event *loop, loop_callback *callback, void *context);
void zone_watch_free(struct zone_watch *watch);
