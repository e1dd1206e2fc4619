#include <string.h>

#include "api/client/arguments.h"

char *help_usage(const struct subcommand *subcommand)
{
    return xasprintf("%s%s%s%s%s", subcommand->name,
                     subcommand->flags & SUBCOMMAND_NO_PANEL ? "" : " PANEL",
                     subcommand->flags & SUBCOMMAND_NAMED ? " NAME" : "",
                     subcommand->usage ? " " : "", subcommand->usage ?: "");
}

static void print_options(const struct subcommand *subcommand)
{
    puts("\nOptions:");
    for (const struct option_type *option = option_types; option < option_types + OPTION_COUNT;
         option++) {
        AUTO_FREE char *usage = xasprintf("--%s %s", option->name, option->value ?: "");
        if (option_applies(option, subcommand))
            printf("  %-19s %s\n", usage, option->summary);
    }
}

static void print_keys(const struct subcommand *subcommand)
{
    puts("\nKeys, which `man ledmatrixctl` explains:");
    for (const struct key *key = subcommand->keys; key->name; key++) {
        if (key->is_switch)
            printf("  --%s\n", key->name);
        else if (subcommand->payload || strcmp(key->name, subcommand->word_key) != 0)
            printf("  --%s %s\n", key->name,
                   key->words
                       ?: strcmp(key->name, "bitmap") == 0 ? "FILE"
                                                           : "VALUE");
    }
}

static void print_overview(void)
{
    puts("Usage: ledmatrixctl COMMAND [ARGUMENT]... [OPTION]...\n"
         "Send commands to ledmatrixd, and see what it shows.\n\nCommands:");
    for (const struct subcommand *subcommand = subcommands; subcommand->name; subcommand++) {
        AUTO_FREE char *usage = help_usage(subcommand);
        printf("  %-34s  %s\n", usage, subcommand->summary);
    }
    print_options(NULL);
    puts("\nThe environment can give the defaults of these:");
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (option_types[id].variable)
            printf("  %-21s for --%s\n", option_types[id].variable, option_types[id].name);
    puts("\nThe PANEL " FIRST_PANEL " is the daemon's first.\n"
         "`ledmatrixctl COMMAND --help` lists a command's keys.");
}

void help_print(const struct subcommand *subcommand)
{
    if (!subcommand) {
        print_overview();
        return;
    }
    AUTO_FREE char *usage = help_usage(subcommand);
    printf("Usage: ledmatrixctl %s [OPTION]...\n%s.\n", usage, subcommand->summary);
    print_options(subcommand);
    if (subcommand->keys)
        print_keys(subcommand);
}
