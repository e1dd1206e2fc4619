#include "config/options.h"

#include <getopt.h>
#include <string.h>

#include "daemon/util/value.h"

enum flag { CONFIG, SIMULATE, LISTEN, STATE_DIR, CHECK, LIST_BOARDS, VERBOSE, VERSION, HELP };

static const struct {
    const char *name, *argument, *help;
} flags[] = {
    [CONFIG] = {"--config", "FILE", "the YAML config; without one, a simulated set is served"},
    [SIMULATE] = {"--simulate", NULL, "keep the config, but put chip models in place of its pins"},
    [LISTEN] = {"--listen", "HOST:PORT", "serve HTTP here (default 127.0.0.1:1680)"},
    [STATE_DIR] = {"--state-dir", "DIR",
                   "save state here (default $STATE_DIRECTORY, else nowhere)"},
    [CHECK] = {"--check", NULL, "check the config without opening devices, and exit"},
    [LIST_BOARDS] = {"--list-boards", NULL, "list the built-in boards, and exit"},
    [VERBOSE] = {"--verbose", NULL, "log every command"},
    [VERSION] = {"--version", NULL, "print the version, and exit"},
    [HELP] = {"--help", NULL, "print this, and exit"},
};

static void set_option(struct options *options, enum flag flag, const char *argument)
{
    static const enum action actions[COUNT_OF(flags)] = {
        [CHECK] = ACTION_CHECK,
        [LIST_BOARDS] = ACTION_LIST_BOARDS,
        [VERSION] = ACTION_VERSION,
        [HELP] = ACTION_HELP,
    };
    const char **strings[COUNT_OF(flags)] = {
        [CONFIG] = &options->source.path,
        [LISTEN] = &options->source.listen,
        [STATE_DIR] = &options->state_dir,
    };
    if (strings[flag])
        *strings[flag] = argument;
    options->action = MAX(options->action, actions[flag]);
    options->source.simulate |= flag == SIMULATE;
    options->verbose |= flag == VERBOSE;
}

static bool refuse_unknown(const char *argument, struct error *err)
{
    AUTO_FREE char *typed = xmemdup(argument, strcspn(argument, "="));
    struct suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        suggestion_offer(&suggestion, flags[i].name);
    error_set(err, ERROR_INVALID, "there is no option \"%.60s\"", typed);
    suggestion_append(&suggestion, err);
    return false;
}

bool options_read(int argc, char **argv, struct options *options, struct error *err)
{
    enum { FIRST_CODE = 256 }; /* past the codes of getopt's own */
    struct option table[COUNT_OF(flags) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        table[i] = (struct option){flags[i].name + strlen("--"), flags[i].argument != NULL, NULL,
                                   FIRST_CODE + i};

    const char *state_dir = getenv("STATE_DIRECTORY");
    *options = (struct options){.state_dir = state_dir && *state_dir ? state_dir : NULL};
    for (int code, at = optind; (code = getopt_long(argc, argv, "+:h", table, NULL)) != -1;
         at = optind) {
        if (code == ':')
            return FAIL(err, ERROR_INVALID, "%s needs a %s after it", argv[at],
                        flags[optopt - FIRST_CODE].argument);
        if (code == '?' && optopt >= FIRST_CODE)
            return FAIL(err, ERROR_INVALID, "%s takes no value; leave out the = and what follows",
                        flags[optopt - FIRST_CODE].name);
        if (code == '?')
            return refuse_unknown(argv[at], err);
        set_option(options, code == 'h' ? HELP : code - FIRST_CODE, optarg);
    }
    if (optind < argc)
        return FAIL(err, ERROR_INVALID, "\"%s\" is not an option; name a config with --config",
                    argv[optind]);
    return true;
}

void options_print_help(FILE *out)
{
    fputs("Usage: ledmatrixd [OPTION]...\n"
          "Serves LED matrices and seven-segment displays over MQTT and HTTP.\n\n",
          out);
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        AUTO_FREE char *usage =
            xasprintf("%s %s", flags[i].name, flags[i].argument ? flags[i].argument : "");
        fprintf(out, "  %-20s%s\n", usage, flags[i].help);
    }
}

void options_print_boards(FILE *out)
{
    for (size_t i = 0; board_builtin_name(i); i++) {
        AUTO(board_free) struct board *board = board_new_builtin(board_builtin_name(i));
        AUTO_FREE char *size = board->digits ? xasprintf("%d digits", board->width)
                                             : xasprintf("%dx%d", board->width, board->height);
        fprintf(out, "%-27s%-10s", board->name, size);
        for (size_t chip = 0; chip < chip_count; chip++)
            if (chips[chip].family == board->family)
                fprintf(out, " %s", chips[chip].name);
        fputc('\n', out);
    }
}
