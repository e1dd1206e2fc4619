/* The command line: it checks a config, or hands it to the service. */
#include <sysexits.h>

#include "api/buttons/buttons.h"
#include "api/version.h"
#include "config/warnings.h"
#include "daemon/service/service.h"
#include "daemon/util/log.h"
#include "daemon/util/system.h"

/* Takes the config. */
static int run(const struct options *options, struct config *config)
{
    struct error err;
    if (service_run(options, config, &err))
        return EXIT_SUCCESS;
    log_line(LOG_ERR, "%s", err.text);
    return EXIT_FAILURE;
}

/* A clear message at the start is better than a failure at the first client. */
static bool has_descriptors(const struct config *config)
{
    enum { OWN_DESCRIPTORS = 48 };
    int lacking = OWN_DESCRIPTORS +
                  (int)(config->topology.chain_count + 2 * config->topology.button_count) -
                  resources_free_descriptors();
    if (lacking > 0)
        log_line(LOG_ERR,
                 "the limit on open files is %d too low; raise it with LimitNOFILE= or ulimit -n",
                 lacking);
    return lacking <= 0;
}

static int load_and_run(const struct options *options)
{
    struct error err;
    AUTO(config_free) struct config *config = config_load(&options->source, &err);
    if (!config || !buttons_check(config, &err)) {
        log_line(LOG_ERR, "%s", err.text);
        return EX_CONFIG;
    }
    if (options->action == ACTION_RUN)
        return has_descriptors(config) ? run(options, TAKE(config)) : EXIT_FAILURE;
    config_log_warnings(config, options->source.path);
    size_t chains = config->topology.chain_count, panels = config->topology.panel_count;
    printf("%s is good: %zu chain%s, %zu panel%s%s\n",
           options->source.path ? options->source.path : "The built-in config", chains,
           chains == 1 ? "" : "s", panels, panels == 1 ? "" : "s",
           config->topology.is_built_in ? " (the built-in simulated set)" : "");
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    struct error err;
    struct options options;
    resources_setup();
    bool understood = options_read(argc, argv, &options, &err);
    log_setup(options.verbose);
    if (!understood) {
        log_line(LOG_ERR, "ledmatrixd: %s", err.text);
        return EX_USAGE;
    }

    switch (options.action) {
    case ACTION_HELP:
        options_print_help(stdout);
        return EXIT_SUCCESS;
    case ACTION_VERSION:
        printf("ledmatrixd %s\n", ledmatrixd_version);
        return EXIT_SUCCESS;
    case ACTION_LIST_BOARDS:
        options_print_boards(stdout);
        return EXIT_SUCCESS;
    default:
        return load_and_run(&options);
    }
}
