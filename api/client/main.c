/* ledmatrixctl, the command-line client. It uses only the daemon's public HTTP API. */
#include <string.h>

#include "api/client/arguments.h"
#include "api/client/connection.h"
#include "api/version.h"

static bool resolve_panel(struct connection *connection, struct invocation *invocation,
                          struct failure *failure)
{
    if (!text_equal(invocation->panel, FIRST_PANEL))
        return true;
    AUTO(json_decref) json_t *panels = connection_get_panels(connection, failure);
    if (!panels)
        return false;
    if (!json_array_size(panels))
        return GIVE_UP(failure, EXIT_REFUSED, "the daemon has no panels; add one to its config");
    free(invocation->panel);
    invocation->panel = xstrdup(field_text(json_array_get(panels, 0), "name"));
    return value_name(invocation->panel, &failure->why) ||
           connection_blame_answer(connection, failure);
}

static bool run(char **arguments, struct invocation *invocation, struct failure *failure)
{
    if (!arguments_read(arguments, invocation, &failure->why))
        return GIVE_UP_AS(failure, EXIT_USAGE);
    if (invocation->options[OPTION_HELP]) {
        help_print(invocation->subcommand);
        return true;
    }
    if (invocation->options[OPTION_VERSION]) {
        printf("ledmatrixctl %s\n", ledmatrixd_version);
        return true;
    }
    AUTO(connection_free) struct connection *connection = connection_new(invocation, failure);
    return connection && resolve_panel(connection, invocation, failure) &&
           invocation->subcommand->run(connection, invocation, failure);
}

/* A mistake may have stopped the reading of the command line before it came to --json. */
static bool mentions_json(char **arguments)
{
    for (; *arguments && strcmp(*arguments, "--") != 0; arguments++)
        if (strcmp(*arguments, "--json") == 0)
            return true;
    return false;
}

int main(int argc, char **argv)
{
    char **arguments = argv + MIN(argc, 1);
    AUTO(invocation_clear) struct invocation invocation = {0};
    struct failure failure = {0};
    if (run(arguments, &invocation, &failure) && output_flush(&failure))
        return EXIT_SUCCESS;
    failure_report(&failure, mentions_json(arguments));
    return failure.exit_status;
}
