/* A GPIO request has one drive for all its lines, so a line that needs another has its own. */
#pragma once

#include "chipdrv/port/port.h"

/*
 * Takes over two sets of pins, and numbers them as one: the only line of `single` becomes `line`,
 * and those of `rest` from there on move up by one. A set is written only if it changes.
 */
struct pins *pins_join(struct pins *rest, struct pins *single, unsigned line);
