/* The event topics: receipts, errors, and the count of any that found no room. */
#pragma once

#include "api/api.h"
#include "api/mqtt/link/link.h"

struct reporter;

/* `base` is PREFIX/NODE. It must outlive this, as must the api. */
struct reporter *reporter_new(struct api *api, struct link *link, const char *base);
/* Sends the counts that are being held back. */
void reporter_flush(struct reporter *reporter);
void reporter_free(struct reporter *reporter);

/* `panel` is the name that the command was sent to, which may be no panel's. */
void reporter_send_error(struct reporter *reporter, const char *panel, const char *command,
                         const struct error *err);
/* Takes a message that concerns that panel, and sends it or counts it. */
void reporter_send(struct reporter *reporter, const char *panel, struct message *message);
