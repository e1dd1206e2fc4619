/* controller.h on libgpiod 2.x. */
#include <gpiod.h>
#include <string.h>

#include "chipdrv/port/kernel/controller.h"

DEFINE_AUTO(struct gpiod_line_info, gpiod_line_info_free)
DEFINE_AUTO(struct gpiod_line_settings, gpiod_line_settings_free)
DEFINE_AUTO(struct gpiod_line_config, gpiod_line_config_free)
DEFINE_AUTO(struct gpiod_request_config, gpiod_request_config_free)
DEFINE_AUTO(struct gpiod_chip, gpiod_chip_close)

struct controller {
    struct gpiod_chip *chip;
    struct gpiod_chip_info *info;
    struct gpiod_line_request *request;
    unsigned offsets[CONTROLLER_LINES_MAX];
    size_t count;
    uint64_t levels;
};

struct controller *controller_open(const char *path)
{
    AUTO(gpiod_chip_close) struct gpiod_chip *chip = gpiod_chip_open(path);
    struct gpiod_chip_info *info = chip ? gpiod_chip_get_info(chip) : NULL;
    if (!info)
        return NULL;
    struct controller *controller = NEW(struct controller);
    controller->chip = TAKE(chip);
    controller->info = info;
    return controller;
}

void controller_close(struct controller *controller)
{
    if (controller->request)
        gpiod_line_request_release(controller->request);
    gpiod_chip_info_free(controller->info);
    gpiod_chip_close(controller->chip);
    free(controller);
}

const char *controller_label(struct controller *controller)
{
    return gpiod_chip_info_get_label(controller->info);
}

unsigned controller_line_count(struct controller *controller)
{
    return gpiod_chip_info_get_num_lines(controller->info);
}

int controller_find_line(struct controller *controller, const char *name)
{
    return gpiod_chip_get_line_offset_from_name(controller->chip, name);
}

char *controller_line_holder(struct controller *controller, unsigned offset)
{
    AUTO(gpiod_line_info_free)
    struct gpiod_line_info *line = gpiod_chip_get_line_info(controller->chip, offset);
    if (!line || !gpiod_line_info_is_used(line))
        return NULL;
    const char *consumer = gpiod_line_info_get_consumer(line);
    return xstrdup(consumer ? consumer : "");
}

static bool request_lines(struct controller *controller, const unsigned *offsets, size_t count,
                          struct gpiod_line_config *lines)
{
    AUTO(gpiod_request_config_free) struct gpiod_request_config *who = gpiod_request_config_new();
    if (!who)
        return false;
    gpiod_request_config_set_consumer(who, CONTROLLER_CONSUMER);
    memcpy(controller->offsets, offsets, count * sizeof *offsets);
    controller->count = count;
    controller->request = gpiod_chip_request_lines(controller->chip, who, lines);
    return controller->request;
}

static enum gpiod_line_value value_of(uint64_t levels, size_t index)
{
    return (levels >> index) & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

bool controller_request(struct controller *controller, const unsigned *offsets, size_t count,
                        bool open_drain, uint64_t levels)
{
    AUTO(gpiod_line_settings_free) struct gpiod_line_settings *output = gpiod_line_settings_new();
    AUTO(gpiod_line_config_free) struct gpiod_line_config *lines = gpiod_line_config_new();
    enum gpiod_line_drive drive =
        open_drain ? GPIOD_LINE_DRIVE_OPEN_DRAIN : GPIOD_LINE_DRIVE_PUSH_PULL;
    if (!output || !lines ||
        gpiod_line_settings_set_direction(output, GPIOD_LINE_DIRECTION_OUTPUT) < 0 ||
        gpiod_line_settings_set_drive(output, drive) < 0)
        return false;
    for (size_t i = 0; i < count; i++)
        if (gpiod_line_settings_set_output_value(output, value_of(levels, i)) < 0 ||
            gpiod_line_config_add_line_settings(lines, &offsets[i], 1, output) < 0)
            return false;
    controller->levels = levels;
    return request_lines(controller, offsets, count, lines);
}

int controller_request_input(struct controller *controller, unsigned offset)
{
    AUTO(gpiod_line_settings_free) struct gpiod_line_settings *input = gpiod_line_settings_new();
    AUTO(gpiod_line_config_free) struct gpiod_line_config *lines = gpiod_line_config_new();
    if (!input || !lines ||
        gpiod_line_settings_set_direction(input, GPIOD_LINE_DIRECTION_INPUT) < 0 ||
        gpiod_line_settings_set_bias(input, GPIOD_LINE_BIAS_PULL_UP) < 0 ||
        gpiod_line_settings_set_edge_detection(input, GPIOD_LINE_EDGE_BOTH) < 0 ||
        gpiod_line_config_add_line_settings(lines, &offset, 1, input) < 0 ||
        !request_lines(controller, &offset, 1, lines))
        return -1;
    return gpiod_line_request_get_fd(controller->request);
}

/* Sets only the lines that change, because the kernel spends time on each line it is given. */
bool controller_write(struct controller *controller, uint64_t levels)
{
    unsigned offsets[CONTROLLER_LINES_MAX];
    enum gpiod_line_value values[CONTROLLER_LINES_MAX];
    size_t moved = 0;
    for (size_t i = 0; i < controller->count; i++) {
        if (((levels ^ controller->levels) >> i) & 1) {
            offsets[moved] = controller->offsets[i];
            values[moved++] = value_of(levels, i);
        }
    }
    if (moved &&
        gpiod_line_request_set_values_subset(controller->request, moved, offsets, values) < 0)
        return false;
    controller->levels = levels;
    return true;
}

bool controller_read(struct controller *controller, unsigned index, bool *level)
{
    enum gpiod_line_value value =
        gpiod_line_request_get_value(controller->request, controller->offsets[index]);
    *level = value == GPIOD_LINE_VALUE_ACTIVE;
    return value != GPIOD_LINE_VALUE_ERROR;
}
