/* What systemd hears: a status line, and a heartbeat for as long as no driver thread is stuck. */
#pragma once

#include "api/api.h"

struct systemd;

/* Says that the daemon is ready. The api and the url must outlive it. */
struct systemd *systemd_start(struct api *api, const char *url);
/* Takes NULL. */
void systemd_stop(struct systemd *systemd);
/* Sends the status line again, after a change that no observer hears of. */
void systemd_report(struct systemd *systemd);
