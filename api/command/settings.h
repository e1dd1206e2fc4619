/* The commands that change a panel's settings. */
#pragma once

#include "api/command/command.h"

/* For pixels, or digits, a second. */
bool speed_from_text(const char *text, double *speed, struct error *err);
double blink_hz(enum blink blink);

bool read_brightness(struct command *command, const struct request *request, struct error *err);
bool read_blink(struct command *command, const struct request *request, struct error *err);
bool read_power(struct command *command, const struct request *request, struct error *err);
bool read_speed(struct command *command, const struct request *request, struct error *err);

bool apply_brightness(struct command *command, int64_t now_us, struct error *err);
bool apply_blink(struct command *command, int64_t now_us, struct error *err);
bool apply_power(struct command *command, int64_t now_us, struct error *err);
bool apply_speed(struct command *command, int64_t now_us, struct error *err);
