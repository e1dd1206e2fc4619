#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "chipdrv/base/clock.h"
#include "chipdrv/port/kernel/controller.h"
#include "chipdrv/port/kernel/kernel.h"

struct gpio {
    struct pins pins;
    struct controller *controller;
};

static struct controller *controller_of(struct pins *pins)
{
    return ((struct gpio *)pins)->controller;
}

static bool gpio_write(struct pins *pins, uint64_t levels, struct error *err)
{
    return controller_write(controller_of(pins), levels) ||
           FAIL(err, ERROR_SYSTEM, "cannot set the GPIO lines: %m");
}

static bool gpio_read(struct pins *pins, unsigned line, bool *level, struct error *err)
{
    return controller_read(controller_of(pins), line, level) ||
           FAIL(err, ERROR_SYSTEM, "cannot read a GPIO line: %m");
}

static int64_t gpio_now_ns(struct pins *pins UNUSED)
{
    return monotonic_ns();
}

static void gpio_wait_until(struct pins *pins UNUSED, int64_t time_ns)
{
    monotonic_wait_until(time_ns);
}

static void gpio_close(struct pins *pins)
{
    controller_close(controller_of(pins));
    free(pins);
}

static struct controller *open_by_path(const char *path, struct error *err)
{
    struct controller *controller = controller_open(path);
    if (!controller && (errno == ENOTTY || errno == ENODEV))
        error_set(err, ERROR_SYSTEM, "%s is not a GPIO controller; gpiodetect lists them", path);
    else if (!controller)
        device_explain_open(path, "gpiodetect lists the GPIO controllers", err);
    return controller;
}

static bool is_symlink(const char *path)
{
    struct stat file;
    return lstat(path, &file) == 0 && S_ISLNK(file.st_mode);
}

/*
 * A controller that cannot be opened does not end the search. If nothing matches, its error is
 * included, because it may be the one that was meant.
 */
static struct controller *open_by_label(const char *label, const glob_t *paths, struct error *err)
{
    struct error refusal = {0};
    size_t seen = 0;

    error_set(err, ERROR_SYSTEM, "no GPIO controller is labelled %s", label);
    for (size_t i = 0; i < paths->gl_pathc; i++) {
        const char *path = paths->gl_pathv[i];
        if (strcmp(basename(path), label) == 0)
            return open_by_path(path, err);
        if (is_symlink(path))
            continue;
        AUTO(controller_close) struct controller *controller = open_by_path(path, &refusal);
        if (!controller)
            continue;
        if (strcmp(controller_label(controller), label) == 0)
            return TAKE(controller);
        error_append(err, "%s%s", seen++ ? ", " : "; choose from ", controller_label(controller));
    }
    if (refusal.text[0])
        error_append(err, "; %s", refusal.text);
    else if (!seen)
        error_append(err, "; this machine has none, so check its kernel or simulate the chain");
    return NULL;
}

static struct controller *open_controller(const char *device, struct error *err)
{
    if (strchr(device, '/'))
        return open_by_path(device, err);

    glob_t paths = {0};
    glob("/dev/gpiochip*", 0, NULL, &paths);
    struct controller *controller = open_by_label(device, &paths, err);
    globfree(&paths);
    return controller;
}

static bool find_offset(struct controller *controller, const char *line, unsigned *offset,
                        struct error *err)
{
    const char *label = controller_label(controller);
    unsigned count = controller_line_count(controller);

    if (line[0] && !line[strspn(line, "0123456789")]) {
        unsigned long number = strtoul(line, NULL, 10);
        *offset = number;
        return number < count ||
               FAIL(err, ERROR_INVALID, "%s has no line %s; use 0 to %u", label, line, count - 1);
    }
    int found = controller_find_line(controller, line);
    *offset = found;
    return found >= 0 ||
           FAIL(err, ERROR_INVALID, "%s has no line named %s; gpioinfo lists them", label, line);
}

static bool find_offsets(struct controller *controller, const char *const *lines, size_t count,
                         unsigned *offsets, struct error *err)
{
    for (size_t i = 0; i < count; i++) {
        if (!find_offset(controller, lines[i], &offsets[i], err))
            return false;
        for (size_t earlier = 0; earlier < i; earlier++)
            if (offsets[earlier] == offsets[i])
                return FAIL(err, ERROR_INVALID,
                            "%s and %s are the same line of %s; give each wire its own",
                            lines[earlier], lines[i], controller_label(controller));
    }
    return true;
}

static void explain_refusal(struct controller *controller, const char *const *lines,
                            const unsigned *offsets, size_t count, const char *use,
                            struct error *err)
{
    int cause = errno;
    const char *label = controller_label(controller);

    for (size_t i = 0; i < count; i++) {
        AUTO_FREE char *holder = controller_line_holder(controller, offsets[i]);
        if (holder) {
            error_set(err, ERROR_SYSTEM, "line %s of %s is held by %s; %s or use another line",
                      lines[i], label, holder[0] ? holder : "the kernel or another program",
                      strncasecmp(holder, "spi", strlen("spi")) == 0
                          ? "turn SPI off (on a Raspberry Pi: raspi-config nonint do_spi 1)"
                          : "free it");
            return;
        }
    }
    errno = cause;
    error_set(err, ERROR_SYSTEM, "cannot take the lines of %s as %s: %m", label, use);
}

struct pins *gpio_open(const char *device, const char *const *lines, size_t count, bool open_drain,
                       uint64_t levels, struct error *err)
{
    assert(count <= CONTROLLER_LINES_MAX);
    unsigned offsets[CONTROLLER_LINES_MAX];

    AUTO(controller_close) struct controller *controller = open_controller(device, err);
    if (!controller || !find_offsets(controller, lines, count, offsets, err))
        return NULL;
    if (!controller_request(controller, offsets, count, open_drain, levels)) {
        explain_refusal(controller, lines, offsets, count, "outputs", err);
        return NULL;
    }

    struct gpio *gpio = NEW(struct gpio);
    gpio->pins = (struct pins){gpio_write, gpio_read, gpio_now_ns, gpio_wait_until, gpio_close};
    gpio->controller = TAKE(controller);
    return &gpio->pins;
}

struct gpio_input {
    struct controller *controller;
    int fd;
};

struct gpio_input *gpio_input_open(const char *device, const char *line, struct error *err)
{
    unsigned offset;
    AUTO(controller_close) struct controller *controller = open_controller(device, err);
    if (!controller || !find_offset(controller, line, &offset, err))
        return NULL;
    int fd = controller_request_input(controller, offset);
    if (fd < 0 || fcntl(fd, F_SETFL, O_NONBLOCK) < 0) {
        explain_refusal(controller, &line, &offset, 1, "inputs that report their edges", err);
        return NULL;
    }
    struct gpio_input *input = NEW(struct gpio_input);
    *input = (struct gpio_input){TAKE(controller), fd};
    return input;
}

void gpio_input_close(struct gpio_input *input)
{
    if (input)
        controller_close(input->controller);
    free(input);
}

int gpio_input_fd(const struct gpio_input *input)
{
    return input->fd;
}

bool gpio_input_read(struct gpio_input *input, bool *level, struct error *err)
{
    char edges[1024]; /* holds all that the kernel queues for one line */
    return ((read(input->fd, edges, sizeof edges) > 0 || errno == EAGAIN) &&
            controller_read(input->controller, 0, level)) ||
           FAIL(err, ERROR_SYSTEM, "cannot read the GPIO line: %m");
}
