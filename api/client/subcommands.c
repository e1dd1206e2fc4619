#include "api/client/subcommands.h"

/* Those that use send_run are the daemon's commands. A test compares them with the daemon's. */
const struct subcommand subcommands[] = {
    {"text", "TEXT", "Show a text as the panel's own content", send_run, PAYLOAD_KEY,
     SUBCOMMAND_NEEDS_WORDS | SUBCOMMAND_READS_FILE, page_keys, "text"},
    {"show", "[JSON]", "Show what the options describe", send_run, PAYLOAD_JSON,
     SUBCOMMAND_READS_FILE, page_keys},
    {"bitmap", "FILE", "Show a picture", send_run, PAYLOAD_FILE, SUBCOMMAND_NEEDS_WORDS, page_keys},
    {"frame", "FILE", "Show raw bits", send_run, PAYLOAD_FILE, SUBCOMMAND_NEEDS_WORDS, page_keys},
    {"clear", NULL, "Remove all that was sent to be shown", send_run},

    {"pages", "[TEXT]", "Add or replace a page; \"\" removes it", send_run, PAYLOAD_KEY,
     SUBCOMMAND_NAMED | SUBCOMMAND_READS_FILE, page_keys, "text"},
    {"page", "NAME", "Switch to a page", send_run, PAYLOAD_VALUE, SUBCOMMAND_NEEDS_WORDS},
    {"next", NULL, "Switch to the next page", send_run},
    {"previous", NULL, "Switch to the previous page", send_run},
    {"cycle", "on|off", "Let the pages take turns, or not", send_run, PAYLOAD_VALUE,
     SUBCOMMAND_NEEDS_WORDS},

    {"notify", "[TEXT]", "Show a notification", send_run, PAYLOAD_KEY,
     SUBCOMMAND_READS_FILE | SUBCOMMAND_WAITS, notification_keys, "text"},
    {"hook", "FILE", "Show another program's webhook", send_run, PAYLOAD_FILE,
     SUBCOMMAND_NEEDS_WORDS, hook_keys},
    {"dismiss", "[ID|all]", "End a notification", send_run, PAYLOAD_VALUE},

    {"brightness", "PERCENT", "Set the brightness", send_run, PAYLOAD_VALUE,
     SUBCOMMAND_NEEDS_WORDS},
    {"blink", "off|0.5|1|2", "Blink so many times a second", send_run, PAYLOAD_VALUE,
     SUBCOMMAND_NEEDS_WORDS},
    {"power", "on|off", "Switch the panel on or off", send_run, PAYLOAD_VALUE,
     SUBCOMMAND_NEEDS_WORDS},
    {"speed", "SPEED", "Set the default speed of scrolling", send_run, PAYLOAD_VALUE,
     SUBCOMMAND_NEEDS_WORDS},
    {"light", "[on|off]", "Set power and brightness, or flash", send_run, PAYLOAD_KEY,
     .keys = light_keys, .word_key = "state"},
    {"indicators", "on|off|blink", "Set an indicator", send_run, PAYLOAD_VALUE,
     SUBCOMMAND_NAMED | SUBCOMMAND_NEEDS_WORDS},
    {"test", "PATTERN", "Show a pattern for checking the wiring", send_run, PAYLOAD_KEY,
     SUBCOMMAND_NEEDS_WORDS, test_keys, "pattern"},

    {"lines", NULL, "Show each line of standard input", lines_run, .keys = page_keys,
     .word_key = "text"},
    {"watch", NULL, "Draw the panel live in the terminal", watch_run},
    {"status", NULL, "Summarise the daemon and its panels", status_run,
     .flags = SUBCOMMAND_NO_PANEL},
    {"panels", NULL, "List the names of the panels", panels_run, .flags = SUBCOMMAND_NO_PANEL},
    {NULL},
};
