/* A message that was written for a chat or a phone, as one line for a panel. */
#pragma once

#define PLAIN_CHARACTERS_MAX 200

/*
 * Gives "TITLE: MESSAGE" with no markup, no line ends and only the emoji that have an icon, and
 * cuts it at a word if it is too long. Each part is valid UTF-8 or NULL. The result may be empty,
 * and the caller frees it.
 */
char *plain_line(const char *title, const char *message);
