#include "config/chains/claims.h"

#include <string.h>

struct claim {
    const char *chain;
    char *device, *what;
    const struct node *node;
};

struct claims {
    struct claim *all;
    size_t count;
};

struct claims *claims_new(void)
{
    return NEW(struct claims);
}

void claims_free(struct claims *claims)
{
    for (size_t i = 0; claims && i < claims->count; i++) {
        free(claims->all[i].device);
        free(claims->all[i].what);
    }
    if (claims)
        free(claims->all);
    free(claims);
}

/* One device can have several paths: Raspberry Pi OS links gpiochip4 to gpiochip0. */
static char *device_identity(const char *device)
{
    char *resolved = device && *device == '/' ? realpath(device, NULL) : NULL;
    return resolved ? resolved : xstrdup(device);
}

bool claims_add(struct claims *claims, const char *chain, const char *device, const char *what,
                const struct node *node, struct error *err)
{
    AUTO_FREE char *identity = device_identity(device);
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *first = &claims->all[i];
        bool shared = strcmp(first->chain, chain) == 0 ||
                      (identity && first->device && strcmp(first->device, identity) == 0);
        if (shared && strcmp(first->what, what) == 0)
            return FAIL_NODE(node, err,
                             "%s is used twice, first as %s of chain \"%s\" at %zu:%zu; "
                             "give each its own",
                             what, first->node->name, first->chain, first->node->place.line,
                             first->node->place.column);
    }
    claims->all = xreallocarray(claims->all, claims->count + 1, sizeof *claims->all);
    claims->all[claims->count++] = (struct claim){chain, TAKE(identity), xstrdup(what), node};
    return true;
}
