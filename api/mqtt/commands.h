/* The command topics of the node's panels and of their groups, and the answers to requests. */
#pragma once

#include "api/mqtt/reporter.h"

struct mqtt_commands;

/* All that it is given must outlive it. */
struct mqtt_commands *mqtt_commands_new(struct api *api, struct link *link,
                                        struct reporter *reporter, const char *prefix);
void mqtt_commands_free(struct mqtt_commands *commands);
