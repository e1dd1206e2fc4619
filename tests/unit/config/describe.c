#include "tests/unit/config/describe.h"

#include "daemon/util/buffer.h"
#include "tests/unit/unit.h"

static void describe_lines(struct buffer *out, const char *role, char *const *lines, size_t count)
{
    for (size_t i = 0; lines && i < count; i++)
        buffer_printf(out, "%s%s", i ? "+" : role, lines[i]);
}

static void describe_chain(struct buffer *out, const struct chain_config *chain)
{
    size_t count = chain->module_count;
    buffer_printf(out, "%s %s %s x%zu %s=%s", chain->name, chain->chip->name, chain->board->name,
                  count, chain->i2c ? "i2c" : "gpio", chain->device);
    describe_lines(out, " clock=", &chain->clock, chain->clock ? 1 : 0);
    describe_lines(out, " data=", chain->data, chain->chip->bus.data_per_module ? count : 1);
    describe_lines(out, " select=", chain->select, count);
    describe_lines(out, " read=", &chain->read, chain->read ? 1 : 0);
    for (size_t i = 0; chain->address && i < count; i++)
        buffer_printf(out, " %02X", chain->address[i]);
    buffer_printf(out, "%s%s%s%s\n", chain->ack ? "" : " no-ack", chain->cascade ? " cascade" : "",
                  chain->external_clock ? " external" : "", chain->simulated ? " simulated" : "");
}

void assert_chains(const struct config *config, const char *expected)
{
    AUTO(buffer_clear) struct buffer out = {0};
    for (size_t i = 0; i < config->topology.chain_count; i++)
        describe_chain(&out, &config->topology.chains[i]);
    assert_string_equal(out.bytes, expected);
}

void assert_panels(const struct config *config, const char *expected)
{
    AUTO(buffer_clear) struct buffer out = {0};
    for (size_t i = 0; i < config->topology.panel_count; i++) {
        const struct panel_config *panel = &config->topology.panels[i];
        buffer_printf(&out, "%s %dx%d%s:", panel->name, panel->width, panel->height,
                      panel->digits ? " digits" : "");
        for (size_t j = 0; j < panel->placement_count; j++) {
            const struct placement *at = &panel->placements[j];
            buffer_printf(&out, " %s.%zu@%d,%d", config->topology.chains[at->chain].name,
                          at->module, at->x, at->y);
            if (at->rotate)
                buffer_printf(&out, "r%d", at->rotate);
            buffer_printf(&out, "%s", at->mirror ? "m" : "");
        }
        buffer_printf(&out, "\n");
    }
    assert_string_equal(out.bytes, expected);
}
