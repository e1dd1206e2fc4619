/* What systemd hears: a status line, and a heartbeat for as long as no driver thread is stuck. */
#pragma once

#include "api/api.h"

struct supervisor;

/* Says that the daemon is ready. The api and the url must outlive it. */
struct supervisor *supervisor_start(struct api *api, const char *url);
/* Takes NULL. */
void supervisor_stop(struct supervisor *supervisor);
/* Sends the status line again, after a change that no observer hears of. */
void supervisor_report(struct supervisor *supervisor);
