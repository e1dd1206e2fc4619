/* The running service. This folder is the only one that knows all the others. */
#pragma once

#include "api/api.h"
#include "config/options.h"

/* Takes the config, and serves until SIGTERM or SIGINT. It fails only if it cannot start. */
bool service_run(const struct options *options, struct config *config, struct error *err);

/* What systemd hears: a status line, and a heartbeat for as long as no chain's thread is stuck. */
struct systemd;

/* The api must outlive it. */
struct systemd *systemd_new(struct api *api);
void systemd_free(struct systemd *systemd);
/* Says that a start or a reload is over. `url` is where HTTP listens. */
void systemd_report_ready(struct systemd *systemd, const char *url);
