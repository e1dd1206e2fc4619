/*
 * A GPIO controller, as much of it as gpio.c needs. libgpiod 1 and 2 share no API, so the build
 * picks controller_gpiod1.c or controller_gpiod2.c. A call that fails sets errno.
 */
#pragma once

#include <stdint.h>

#include "chipdrv/base/memory.h"

#define CONTROLLER_LINES_MAX 64 /* in one request */
#define CONTROLLER_CONSUMER "ledmatrixd"

struct controller;

struct controller *controller_open(const char *path);
/* Releases the lines too. */
void controller_close(struct controller *controller);
DEFINE_AUTO(struct controller, controller_close)

const char *controller_label(struct controller *controller);
unsigned controller_line_count(struct controller *controller);
/* The offset of the line of that name, or -1. */
int controller_find_line(struct controller *controller, const char *name);
/* Who has the line, to be freed: empty if they gave no name, NULL if nobody has. */
char *controller_line_holder(struct controller *controller, unsigned offset);

/* Takes the lines as outputs, all high. From then on they go by their index in `offsets`. */
bool controller_request(struct controller *controller, const unsigned *offsets, size_t count,
                        bool open_drain);
bool controller_write(struct controller *controller, uint64_t levels);
bool controller_read(struct controller *controller, unsigned index, bool *level);
