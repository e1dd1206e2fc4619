/* The GPIO lines and I2C addresses in use so far, so that none is used twice. */
#pragma once

#include "config/tree/node.h"

struct pins_in_use;

struct pins_in_use *pins_in_use_new(void);
void pins_in_use_free(struct pins_in_use *in_use);
DEFINE_AUTO(struct pins_in_use, pins_in_use_free)

/*
 * Claims `what`, such as "line 17", which the node asks for. With a `device` it clashes with the
 * claims of every chain on that device; with NULL, only with the chain's own. The chain's name and
 * the node must outlive the claims.
 */
bool pins_in_use_add(struct pins_in_use *in_use, const char *chain, const char *device,
                     const char *what, const struct node *node, struct error *err);
