#include "chipdrv/driver.h"

#include <assert.h>

#include "chipdrv/drivers/chip_driver.h"

struct driver {
    const struct chip_driver *chip;
    struct chain_io io;
    void *modules;
};

struct driver *driver_new(const struct chain_config *config)
{
    struct driver *driver = NEW(struct driver);
    driver->chip = config->chip->driver;
    assert(!config->read || config->chip->read_clock_hz);
    driver->io.config = config;
    driver->modules = driver->chip->create(&driver->io);
    return driver;
}

void driver_free(struct driver *driver)
{
    if (!driver)
        return;
    driver_detach(driver);
    free(driver->modules);
    free(driver);
}

void driver_set_heartbeat(struct driver *driver, struct heartbeat heartbeat)
{
    driver->io.wire.heartbeat = heartbeat;
}

void chain_io_blame(const struct chain_io *io, size_t module, const struct error *cause,
                    uint64_t *blamed, struct error *err)
{
    const char *chain = io->config->name;
    if (io->wire.failed)
        *err = *cause;
    else if (!*blamed)
        error_set(err, cause->kind, "module %s.%zu: %s", chain, module, cause->text);
    else
        error_append(err, "; %s.%zu fails too", chain, module);
    *blamed |= BIT(module);
}

void driver_attach(struct driver *driver, struct port port)
{
    struct chain_io *io = &driver->io;
    assert(!driver_is_attached(driver));

    io->port = port;
    driver_forget(driver);
    if (!port.pins)
        return;

    const struct chain_config *config = io->config;
    unsigned clock_hz = config->clock_hz ?: config->chip->default_clock_hz ?: config->chip->max_clock_hz;
    if (config->read)
        clock_hz = MIN(clock_hz, config->chip->read_clock_hz);
    wire_attach(&io->wire, port.pins, first_levels(config), driver->chip->timing,
                config->chip->max_clock_hz, clock_hz);
    if (driver->chip->resync)
        driver->chip->resync(io);
}

void driver_detach(struct driver *driver)
{
    port_close(&driver->io.port);
}

bool driver_is_attached(const struct driver *driver)
{
    return driver->io.port.pins || driver->io.port.bus;
}

bool driver_show(struct driver *driver, const struct module_frame *frames, struct error *err)
{
    assert(driver_is_attached(driver));
    bool shown = driver->chip->show(driver->modules, frames, err);
    if (driver->io.wire.failed)
        driver_detach(driver);
    return shown;
}

void driver_forget(struct driver *driver)
{
    driver->chip->forget(driver->modules, true);
}

void driver_forget_ram(struct driver *driver)
{
    driver->chip->forget(driver->modules, false);
}

struct driver_counters driver_get_counters(const struct driver *driver)
{
    const struct chain_io *io = &driver->io;
    return (struct driver_counters){io->wire.writes, io->i2c_bytes, io->repairs};
}
