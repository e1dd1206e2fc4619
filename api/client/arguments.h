/* The command line: reading it, and the help that describes it. */
#pragma once

#include "api/client/subcommands.h"

struct option_type {
    const char *name;
    const char *value; /* its name in the help; NULL for a switch */
    const char *summary;
    const char *variable;        /* of the environment, which gives the default; or NULL */
    enum subcommand_flags needs; /* 0 if every subcommand takes it */
};

extern const struct option_type option_types[OPTION_COUNT];

/* `subcommand` may be NULL, for the options that may stand before it. */
bool option_applies(const struct option_type *option, const struct subcommand *subcommand);

/* Fills a zeroed invocation, which points into `arguments`. Clear it also after a failure. */
bool arguments_read(char **arguments, struct invocation *invocation, struct error *err);
void invocation_clear(struct invocation *invocation);
#define invocation_clear_auto invocation_clear

/* Returns a line such as `text PANEL TEXT`. The caller frees it. */
char *help_usage(const struct subcommand *subcommand);
/* Prints the help of a subcommand, or of the program for NULL. The bash completion reads it. */
void help_print(const struct subcommand *subcommand);
