/* The keys of JSON content, one table for `show` and for query parameters. */
#pragma once

#include "api/command/command.h"

/* Reads an object of keys (or NULL) into the command's content. A null value is a key left out. */
bool content_keys_read(struct command *command, json_t *object, struct error *err);

/* Takes the text as the content's, if it is within the limit. */
bool keys_take_text(struct command *command, char *text, struct error *err);
/* Keeps a copy of an image file or text art, for command_decode. */
bool keys_set_image(struct command *command, const void *bytes, size_t size, struct error *err);
