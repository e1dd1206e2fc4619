/* The commands for a panel's own content and its pages. */
#pragma once

#include "api/command/command.h"

/* What names the panel's own content among its pages. No page can be called so. */
#define OWN_PAGE_LABEL "(own)"

command_reader command_read_page_choice;
command_applier command_apply_put, command_apply_switch, command_apply_next, command_apply_previous;
