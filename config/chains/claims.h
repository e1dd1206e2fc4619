/* The GPIO lines and I2C addresses in use so far, so that none is used twice. */
#pragma once

#include "config/tree/node.h"

struct claims;

struct claims *claims_new(void);
void claims_free(struct claims *claims);
DEFINE_AUTO(struct claims, claims_free)

/*
 * Claims `what`, such as "line 17", which the node asks for. With a `device` it clashes with the
 * claims of every chain on that device; with NULL, only with the chain's own. The chain's name and
 * the node must outlive the claims.
 */
bool claims_add(struct claims *claims, const char *chain, const char *device, const char *what,
                const struct node *node, struct error *err);
