/* The GPIO port, with this file's controller and list of devices in place of the real ones. */
#include <errno.h>
#include <glob.h>

#include "chipdrv/base/clock.h"
#include "chipdrv/port/kernel/controller.h"
#include "tests/unit/chipdrv/rig.h"

enum { LINE_COUNT = 28, NAMED_LINE = 17, BUSY_LINE = 8 };

static char *paths[] = {(char *)"fake/gpiochip0", (char *)"fake/gpiochip1",
                        (char *)"fake/gpiochip2"};

static struct controller {
    const char *label; /* NULL if opening it is denied */
    bool open, open_drain;
    unsigned offsets[CONTROLLER_LINES_MAX];
    size_t count;
    uint64_t levels;
} controllers[] = {{NULL}, {"expander"}, {"pinctrl-rp1"}};

static struct controller *const header = &controllers[2];

int glob(const char *pattern UNUSED, int flags UNUSED, int (*errfunc)(const char *, int) UNUSED,
         glob_t *pglob)
{
    *pglob = (glob_t){.gl_pathc = COUNT_OF(paths), .gl_pathv = paths};
    return 0;
}

void globfree(glob_t *pglob UNUSED)
{
}

struct controller *controller_open(const char *path)
{
    size_t i = 0;
    while (i < COUNT_OF(paths) && strcmp(path, paths[i]) != 0)
        i++;
    if (i == COUNT_OF(paths) || !controllers[i].label) {
        errno = i == COUNT_OF(paths) ? ENOENT : EACCES;
        return NULL;
    }
    controllers[i].open = true;
    return &controllers[i];
}

void controller_close(struct controller *controller)
{
    *controller = (struct controller){controller->label};
}

const char *controller_label(struct controller *controller)
{
    return controller->label;
}

unsigned controller_line_count(struct controller *controller UNUSED)
{
    return LINE_COUNT;
}

int controller_find_line(struct controller *controller UNUSED, const char *name)
{
    return strcmp(name, "GPIO17") == 0 ? NAMED_LINE : -1;
}

char *controller_line_holder(struct controller *controller UNUSED, unsigned offset)
{
    return offset == BUSY_LINE ? xstrdup("spi0 CS0") : NULL;
}

bool controller_request(struct controller *controller, const unsigned *offsets, size_t count,
                        bool open_drain, uint64_t levels)
{
    controller->levels = levels;
    memcpy(controller->offsets, offsets, count * sizeof *offsets);
    controller->count = count;
    controller->open_drain = open_drain;
    errno = EBUSY;
    return offsets[count - 1] != BUSY_LINE;
}

int controller_request_input(struct controller *controller UNUSED, unsigned offset UNUSED)
{
    errno = ENXIO;
    return -1;
}

bool controller_write(struct controller *controller, uint64_t levels)
{
    controller->levels = levels;
    return true;
}

bool controller_read(struct controller *controller, unsigned index, bool *level)
{
    *level = (controller->levels >> index) & 1;
    return true;
}

/* Two modules on clock line 5. `rest` is their data lines, or one data line and their selects. */
static bool open_lines(const char *chip, bool ack, const char *device, const char **rest,
                       struct port *port, struct error *err)
{
    struct chain_config config = {.chip = chip_find(chip),
                                  .module_count = 2,
                                  .device = (char *)device,
                                  .clock = (char *)"5",
                                  .data = (char **)rest,
                                  .select = (char **)rest + 1,
                                  .ack = ack};
    return port_open(&config, NULL, port, err);
}

static void each_chip_gets_its_lines_in_order(void **state UNUSED)
{
    static const unsigned offsets[] = {5, NAMED_LINE, 10, 27};
    static const struct {
        const char *chip, *device;
        size_t lines;
        bool ack, open_drain;
    } cases[] = {
        {"tm1681", "pinctrl-rp1", 4, true, false},   {"tm1640", "gpiochip2", 3, true, false},
        {"tm1680", "fake/gpiochip2", 2, true, true}, {"tm1680", "pinctrl-rp1", 2, false, false},
        {"tm1637", "pinctrl-rp1", 3, false, true},   {"max7219", "pinctrl-rp1", 3, false, false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct port port;
        struct error err;
        assert_true(open_lines(cases[i].chip, cases[i].ack, cases[i].device,
                               (const char *[]){"GPIO17", "010", "27"}, &port, &err));
        assert_int_equal(header->count, cases[i].lines);
        assert_memory_equal(header->offsets, offsets, cases[i].lines * sizeof offsets[0]);
        assert_int_equal(header->open_drain, cases[i].open_drain);
        assert_int_equal(~header->levels, strcmp(cases[i].chip, "max7219") == 0 ? 1 << 2 : 0);
        port_close(&port);
        assert_false(header->open || controllers[1].open);
    }
}

static void pins_carry_levels_and_never_wait_too_little(void **state UNUSED)
{
    struct port port;
    struct error err;
    bool level = false;
    assert_true(open_lines("tm1680", true, "pinctrl-rp1", (const char *[]){"6"}, &port, &err));
    assert_true(port.pins->write(port.pins, 2, &err) &&
                port.pins->read(port.pins, 1, &level, &err));
    assert_true(level);

    for (int64_t wait_ns = 500; wait_ns <= 500000; wait_ns *= 10) {
        int64_t due_ns = port.pins->now_ns(port.pins) + wait_ns;
        port.pins->wait_until(port.pins, due_ns);
        assert_true(monotonic_ns() >= due_ns);
    }
    port_close(&port);
}

static void a_refusal_names_the_cause_and_the_fix(void **state UNUSED)
{
    static const struct {
        const char *device, *line, *message;
    } cases[] = {
        {"pinctrl-bcm2711", "6", "labelled pinctrl-bcm2711; choose from expander, pinctrl-rp1"},
        {"pinctrl-bcm2711", "6",
         "cannot open fake/gpiochip0: Permission denied; give it to a group"},
        {"fake/gpiochip9", "6", "No such file or directory; gpiodetect lists"},
        {"expander", "28", "expander has no line 28; use 0 to 27"},
        {"expander", "4294967302", "has no line 4294967302"},
        {"expander", "GPIO99", "expander has no line named GPIO99"},
        {"expander", "17", "GPIO17 and 17 are the same line"},
        {"expander", "8", "line 8 of expander is held by spi0 CS0; turn SPI off"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct port port;
        struct error err;
        assert_false(open_lines("tm1640", false, cases[i].device,
                                (const char *[]){"GPIO17", cases[i].line}, &port, &err));
        assert_contains(err.text, cases[i].message);
        assert_false(header->open || controllers[1].open);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_chip_gets_its_lines_in_order),
        cmocka_unit_test(pins_carry_levels_and_never_wait_too_little),
        cmocka_unit_test(a_refusal_names_the_cause_and_the_fix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
