/* Finding the numbers in a text. A number may have a sign, and points or commas inside it. */
#pragma once

#include <stdbool.h>

/* After any spaces. So `-2.5`, `19°C` and `12:34` do, and `Room 4` does not. */
bool text_starts_with_number(const char *text);
bool texts_differ_only_in_numbers(const char *a, const char *b);
