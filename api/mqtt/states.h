/* Keeps each panel's state on the broker: sent when it changes, and at each connection. */
#pragma once

#include "api/api.h"
#include "api/mqtt/link/link.h"

struct states;

/* `base` is PREFIX/NODE. It must outlive this, as must the api. */
struct states *states_new(struct api *api, struct link *link, const char *base);
/* Sends the changes that are being held back. */
void states_flush(struct states *states);
/* Sends every state, changed or not. */
void states_resend(struct states *states);
void states_free(struct states *states);
