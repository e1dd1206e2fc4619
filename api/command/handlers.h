/* The readers and appliers that the table of commands names. */
#pragma once

#include "api/command/command.h"

/* content.c. If a key is in both the payload and the parameters, the payload wins. */
command_reader command_read_text, command_read_bitmap, command_read_frame, command_read_show,
    command_read_page, command_read_notify;

/* hints.c. Logs what a plain text was probably meant to be, if anything. For the loop's thread. */
void command_log_hint(const struct command *command, const char *text);

/* pages.c */
command_reader command_read_page_choice;
command_applier command_apply_put, command_apply_switch, command_apply_next, command_apply_previous;

/* notifications.c */
command_reader command_read_dismiss;
command_applier command_apply_notify, command_apply_dismiss;

/* hook.c */
command_reader command_read_hook;
command_applier command_apply_hook;

/* settings.c */
command_reader command_read_setting, command_read_indicator, command_read_light;
command_applier command_apply_setting, command_apply_indicator, command_apply_light;

/* test.c */
command_reader command_read_test;
command_applier command_apply_test;
