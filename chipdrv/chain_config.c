#include "chipdrv/chain_config.h"

#include <string.h>

size_t chain_config_data_count(const struct chain_config *config)
{
    return config->chip->bus.data_per_module ? config->module_count : 1;
}

size_t chain_config_select_count(const struct chain_config *config)
{
    if (config->select_register)
        return 2;
    const struct chip_bus *bus = &config->chip->bus;
    return bus->select_per_module ? config->module_count : bus->daisy_chained;
}

int chain_config_limit(const struct chain_config *config, int brightness)
{
    enum { FULL = 100 };
    if (!brightness || !config->max_brightness)
        return brightness;
    return MAX(1, (brightness * config->max_brightness + FULL / 2) / FULL);
}

int chain_config_level(const struct chain_config *config, int brightness)
{
    return chip_level(config->chip, brightness, config->board->lowest_duty,
                      config->max_brightness ?: 100);
}

static char **lines_copy(char *const *lines, size_t count)
{
    char **copy = lines ? NEW_ARRAY(char *, count) : NULL;
    for (size_t i = 0; lines && i < count; i++)
        copy[i] = xstrdup(lines[i]);
    return copy;
}

static void lines_free(char **lines, size_t count)
{
    for (size_t i = 0; lines && i < count; i++)
        free(lines[i]);
    free(lines);
}

static bool lines_equal(char *const *a, char *const *b, size_t count)
{
    for (size_t i = 0; a && b && i < count; i++)
        if (!text_equal(a[i], b[i]))
            return false;
    return !a == !b;
}

struct chain_config chain_config_copy(const struct chain_config *config)
{
    struct chain_config copy = *config;
    copy.name = xstrdup(config->name);
    copy.board = board_copy(config->board);
    copy.device = xstrdup(config->device);
    copy.clock = xstrdup(config->clock);
    copy.data = lines_copy(config->data, chain_config_data_count(config));
    copy.select = lines_copy(config->select, chain_config_select_count(config));
    copy.read = xstrdup(config->read);
    copy.address = config->address ? xmemdup(config->address, config->module_count) : NULL;
    return copy;
}

void chain_config_clear(struct chain_config *config)
{
    free(config->name);
    board_free(config->board);
    free(config->device);
    free(config->clock);
    lines_free(config->data, config->data ? chain_config_data_count(config) : 0);
    lines_free(config->select, config->select ? chain_config_select_count(config) : 0);
    free(config->read);
    free(config->address);
}

static bool wiring_equal(const struct chain_config *a, const struct chain_config *b)
{
    size_t count = a->module_count;
    return count == b->module_count && a->i2c == b->i2c && a->simulated == b->simulated &&
           text_equal(a->device, b->device) && text_equal(a->clock, b->clock) &&
           lines_equal(a->data, b->data, chain_config_data_count(a)) &&
           a->select_register == b->select_register &&
           lines_equal(a->select, b->select, chain_config_select_count(a)) &&
           text_equal(a->read, b->read) &&
           (!a->address || memcmp(a->address, b->address, count) == 0) && a->ack == b->ack &&
           a->cascade == b->cascade && a->external_clock == b->external_clock;
}

bool chain_config_equal(const struct chain_config *a, const struct chain_config *b)
{
    return text_equal(a->name, b->name) && a->chip == b->chip && wiring_equal(a, b) &&
           a->board->commons == b->board->commons && a->board->pmos == b->board->pmos &&
           a->board->lowest_duty == b->board->lowest_duty && a->clock_hz == b->clock_hz &&
           a->pin_time_ns == b->pin_time_ns && a->max_brightness == b->max_brightness &&
           a->refresh_ms == b->refresh_ms && a->refresh_settings_ms == b->refresh_settings_ms &&
           a->keep_on_exit == b->keep_on_exit;
}
