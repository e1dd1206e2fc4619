#include <ctype.h>
#include <string.h>

#include "config/sections.h"
#include "daemon/topology.h"
#include "daemon/util/value.h"

/* ledmatrix/groups/… holds the topics of groups. */
#define RESERVED "groups"

bool node_name_read(const struct node *value, void *field, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    if (!value_name(value->text, err))
        return BLAME(value, err);
    if (strcmp(value->text, RESERVED) == 0)
        return FAIL_NODE(value, err,
                         "\"" RESERVED "\" is reserved for MQTT topics; choose another name");
    *(char **)field = xstrdup(value->text);
    return true;
}

char *node_name_from_host(const char *host)
{
    AUTO_FREE char *name = xmemdup(host, MIN(strcspn(host, "."), NAME_LENGTH_MAX));
    for (char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '_')
            *c = '-';
    if (strcmp(name, RESERVED) == 0)
        return xstrdup(RESERVED "-node");
    return *name ? TAKE(name) : xstrdup("ledmatrixd");
}
