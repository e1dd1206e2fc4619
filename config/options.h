/* The command line. */
#pragma once

#include <stdio.h>

#include "config/config.h"

enum action { ACTION_RUN, ACTION_CHECK, ACTION_LIST_BOARDS, ACTION_VERSION, ACTION_HELP };

/* The strings point into argv or the environment, and must not be freed. */
struct options {
    enum action action;
    struct config_source source;
    const char *state_dir;
    bool verbose;
};

bool options_read(int argc, char **argv, struct options *options, struct error *err);
void options_print_help(FILE *out);
void options_print_boards(FILE *out);
