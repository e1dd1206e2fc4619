/*
 * Removes what the daemon no longer uses from the broker and from Home Assistant: panels and chains
 * that have left the config, and all that it published under a former name. It deletes only topics
 * that it can name from its footprints, so it never touches a command.
 */
#pragma once

#include "api/api.h"

struct removal;

/* Call this before link_start(). The arguments must outlive the result. */
struct removal *removal_new(struct api *api, struct link *link);
void removal_free(struct removal *removal);

/* Reports a panel or a chain that the broker has under our name, but that we do not announce. */
void removal_add_stray(struct removal *removal, enum name_kind kind, const char *name);
/* Reports that Home Assistant has started. It may have missed the removals so far. */
void removal_repeat(struct removal *removal);
