/* What is wrong with text that is not YAML, in words that say how to fix it. */
#pragma once

#include <yaml.h>

#include "config/tree/node.h"

/* Refuses web pages' no-break spaces around a key, which YAML would read as letters. */
bool syntax_check_spaces(const char *text, const char *file, struct error *err);
/* Fills the error from a parser that has failed on the text. */
void syntax_explain(const yaml_parser_t *parser, const char *text, const char *file,
                    struct error *err);
