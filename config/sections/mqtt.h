/* The `mqtt` section. No error of it quotes a password. */
#pragma once

#include "api/settings.h"
#include "config/tree/node.h"

/* A key's reader (see struct key) of a struct mqtt_settings. */
bool mqtt_settings_read(const struct node *section, void *field, struct error *err);
