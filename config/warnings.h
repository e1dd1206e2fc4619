/* What a valid config says that is surely not meant. */
#pragma once

#include "config/config.h"

/* Logs a line for each, with its fix. `path` is the config's, or NULL. */
void config_log_warnings(const struct config *config, const char *path);
