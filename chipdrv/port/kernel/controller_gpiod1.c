/* controller.h on libgpiod 1.x. */
#include <gpiod.h>

#include "chipdrv/port/kernel/controller.h"

struct controller {
    struct gpiod_chip *chip;
    struct gpiod_line_bulk lines;
};

struct controller *controller_open(const char *path)
{
    struct gpiod_chip *chip = gpiod_chip_open(path);
    if (!chip)
        return NULL;
    struct controller *controller = NEW(struct controller);
    controller->chip = chip;
    return controller;
}

void controller_close(struct controller *controller)
{
    gpiod_chip_close(controller->chip);
    free(controller);
}

const char *controller_label(struct controller *controller)
{
    return gpiod_chip_label(controller->chip);
}

unsigned controller_line_count(struct controller *controller)
{
    return gpiod_chip_num_lines(controller->chip);
}

int controller_find_line(struct controller *controller, const char *name)
{
    struct gpiod_line *line = gpiod_chip_find_line(controller->chip, name);
    return line ? (int)gpiod_line_offset(line) : -1;
}

char *controller_line_holder(struct controller *controller, unsigned offset)
{
    struct gpiod_line *line = gpiod_chip_get_line(controller->chip, offset);
    if (!line || !gpiod_line_is_used(line))
        return NULL;
    const char *consumer = gpiod_line_consumer(line);
    return xstrdup(consumer ? consumer : "");
}

bool controller_request(struct controller *controller, const unsigned *offsets, size_t count,
                        bool open_drain, uint64_t levels)
{
    int values[CONTROLLER_LINES_MAX];
    for (size_t i = 0; i < count; i++) {
        struct gpiod_line *line = gpiod_chip_get_line(controller->chip, offsets[i]);
        if (!line)
            return false;
        gpiod_line_bulk_add(&controller->lines, line);
        values[i] = (levels >> i) & 1;
    }
    int flags = open_drain ? GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN : 0;
    return gpiod_line_request_bulk_output_flags(&controller->lines, CONTROLLER_CONSUMER, flags,
                                                values) == 0;
}

int controller_request_input(struct controller *controller, unsigned offset)
{
    struct gpiod_line *line = gpiod_chip_get_line(controller->chip, offset);
    if (!line || gpiod_line_request_both_edges_events_flags(
                     line, CONTROLLER_CONSUMER, GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP) < 0)
        return -1;
    gpiod_line_bulk_add(&controller->lines, line);
    return gpiod_line_event_get_fd(line);
}

/* Always sets every line. Given a single line, libgpiod 1.x sets the first and zeroes the rest. */
bool controller_write(struct controller *controller, uint64_t levels)
{
    int values[CONTROLLER_LINES_MAX];
    for (unsigned i = 0; i < gpiod_line_bulk_num_lines(&controller->lines); i++)
        values[i] = (levels >> i) & 1;
    return gpiod_line_set_value_bulk(&controller->lines, values) == 0;
}

bool controller_read(struct controller *controller, unsigned index, bool *level)
{
    int values[CONTROLLER_LINES_MAX];
    if (gpiod_line_get_value_bulk(&controller->lines, values) < 0)
        return false;
    *level = values[index];
    return true;
}
