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
/* Returns the offset of the line with that name, or -1 if there is none. */
int controller_find_line(struct controller *controller, const char *name);
/*
 * Returns the name of the line's consumer, which the caller frees. The name is empty if the
 * consumer gave none. Returns NULL if the line is not in use.
 */
char *controller_line_holder(struct controller *controller, unsigned offset);

/* Requests the lines as outputs at these levels. Later calls identify them by index in `offsets`.
 */
bool controller_request(struct controller *controller, const unsigned *offsets, size_t count,
                        bool open_drain, uint64_t levels);
/*
 * Requests one line as an input with its pull-up on. Returns a descriptor, which the controller
 * owns and which has something to read after each edge; or -1.
 */
int controller_request_input(struct controller *controller, unsigned offset);
bool controller_write(struct controller *controller, uint64_t levels);
bool controller_read(struct controller *controller, unsigned index, bool *level);
