/* The names that lead to this machine, and that no website can point at it. */
#pragma once

#include <stdbool.h>

/* The name that the hosts file gives for our host name, or NULL. The caller frees it. */
char *names_find_full(void);
/* An IP address, a name of a private network, or ours with its domain. Asks no name server. */
bool names_is_ours(const char *host, const char *full_name);
