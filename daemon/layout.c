#include "daemon/layout.h"

#include <string.h>

bool panel_is_in_group(const struct panel_config *panel, const char *group)
{
    for (size_t i = 0; i < panel->group_count; i++)
        if (strcmp(panel->groups[i], group) == 0)
            return true;
    return false;
}
