/* The table of subcommands, and a command line once it has been read. */
#pragma once

#include "api/client/keys.h"
#include "api/client/output.h"

/* Stands for the daemon's first panel. No panel can have this name. */
#define FIRST_PANEL "."

/* The options that are not keys of a payload. */
enum option_id {
    OPTION_URL,
    OPTION_TOKEN_FILE,
    OPTION_CA_FILE,
    OPTION_TIMEOUT,
    OPTION_JSON,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_FILE,
    OPTION_WAIT,
    OPTION_COUNT,
};

struct invocation {
    const struct subcommand *subcommand; /* NULL only with --help or --version */
    const char *options[OPTION_COUNT];   /* NULL if left out; "" for a switch */
    char *panel;                         /* NULL if the subcommand takes none */
    const char *name;                    /* of a page or an indicator, or NULL */
    char *words;                         /* the other arguments, joined by spaces; or NULL */
    json_t *keys;                        /* from each key's option to its value as a string */
};

/* What becomes of the words after the panel. */
enum payload_kind {
    PAYLOAD_NONE,  /* there are none */
    PAYLOAD_VALUE, /* they are sent as they are */
    PAYLOAD_KEY,   /* they are the value of `word_key`, in a JSON object with the other keys */
    PAYLOAD_JSON,  /* they are a JSON object, over which the other keys are laid */
    PAYLOAD_FILE,  /* they name the file to send, and the keys go in the query */
};

enum subcommand_flags {
    SUBCOMMAND_NO_PANEL = 1 << 0,
    SUBCOMMAND_NAMED = 1 << 1,       /* a name follows the panel */
    SUBCOMMAND_NEEDS_WORDS = 1 << 2, /* keys alone are not enough */
    SUBCOMMAND_READS_FILE = 1 << 3,  /* --file may stand in for the words */
    SUBCOMMAND_WAITS = 1 << 4,       /* it takes --wait */
};

struct connection;
typedef bool subcommand_runner(struct connection *connection, const struct invocation *invocation,
                               struct failure *failure);

struct subcommand {
    const char *name;
    const char *usage; /* of the words, for the help; NULL if it takes none */
    const char *summary;
    subcommand_runner *run;
    enum payload_kind payload;
    enum subcommand_flags flags;
    const struct key *keys; /* or NULL */
    const char *word_key;
};

/* It ends with a NULL name. */
extern const struct subcommand subcommands[];

subcommand_runner send_run, lines_run, status_run, panels_run, watch_run;
