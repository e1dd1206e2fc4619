#include <string.h>

#include "config/chains/chain_keys.h"

struct pin_use {
    const char *kind, *owner;
    char *device, *what;
    const struct node *node;
};

struct pins_in_use {
    struct pin_use *all;
    size_t count;
};

struct pins_in_use *pins_in_use_new(void)
{
    return NEW(struct pins_in_use);
}

void pins_in_use_free(struct pins_in_use *in_use)
{
    for (size_t i = 0; in_use && i < in_use->count; i++) {
        free(in_use->all[i].device);
        free(in_use->all[i].what);
    }
    if (in_use)
        free(in_use->all);
    free(in_use);
}

/* One device can have several paths: Raspberry Pi OS links gpiochip4 to gpiochip0. */
static char *device_identity(const char *device)
{
    char *resolved = device && *device == '/' ? realpath(device, NULL) : NULL;
    return resolved ? resolved : xstrdup(device);
}

bool pins_in_use_add(struct pins_in_use *in_use, const char *kind, const char *owner,
                     const char *device, const char *what, const struct node *node,
                     struct error *err)
{
    AUTO_FREE char *identity = device_identity(device);
    for (size_t i = 0; i < in_use->count; i++) {
        const struct pin_use *first = &in_use->all[i];
        bool shared = (strcmp(first->kind, kind) == 0 && strcmp(first->owner, owner) == 0) ||
                      (identity && first->device && strcmp(first->device, identity) == 0);
        if (shared && strcmp(first->what, what) == 0)
            return FAIL_NODE(node, err,
                             "%s is used twice, first as %s of %s \"%s\" at %zu:%zu; "
                             "give each its own",
                             what, first->node->name, first->kind, first->owner,
                             first->node->place.line, first->node->place.column);
    }
    in_use->all = xreallocarray(in_use->all, in_use->count + 1, sizeof *in_use->all);
    in_use->all[in_use->count++] =
        (struct pin_use){kind, owner, TAKE(identity), xstrdup(what), node};
    return true;
}
