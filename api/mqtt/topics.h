/* The parts of the MQTT front end. Each looks after one kind of topic. */
#pragma once

#include "api/api.h"
#include "api/mqtt/link/link.h"

/* Keeps each panel's state on the broker: sent when it changes, and at each connection. */

struct states;

/* `base` is PREFIX/NODE. It must outlive this, as must the api. */
struct states *states_new(struct api *api, struct link *link, const char *base);
/* Sends the changes that are being held back. */
void states_flush(struct states *states);
/* Sends every state, changed or not. */
void states_resend(struct states *states);
void states_free(struct states *states);

/* The event topics: receipts, errors, and the count of any that found no room. */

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

/* The command topics of the node's panels and of their groups, and the answers to requests. */

struct mqtt_commands;

/* All that it is given must outlive it. */
struct mqtt_commands *mqtt_commands_new(struct api *api, struct link *link,
                                        struct reporter *reporter, const char *prefix);
/*
 * Brings the subscriptions in line with the config. They are renewed, so that the broker replays
 * what it retains, only if the panels have changed or `replay` is set.
 */
void mqtt_commands_subscribe(struct mqtt_commands *commands, bool replay);
void mqtt_commands_free(struct mqtt_commands *commands);

/* The topics that the config's pages follow. */

struct following;

/* Both must outlive it. */
struct following *following_new(struct api *api, struct link *link);
/* Brings the subscriptions in line with the config. Call it for every config. */
void following_subscribe(struct following *following);
void following_free(struct following *following);
