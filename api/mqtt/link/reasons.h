/* The broker's reason codes, in words that give the fix. */
#pragma once

#include "api/settings.h"
#include "chipdrv/base/error.h"

/* `code` is from a CONNACK or DISCONNECT of MQTT 5, or a CONNACK of 3.1.1. */
void reason_explain(int code, const struct mqtt_settings *settings, struct error *err);
