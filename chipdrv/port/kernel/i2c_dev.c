#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "chipdrv/base/memory.h"
#include "chipdrv/port/kernel/kernel.h"

enum { MESSAGE_BYTES_MAX = 8192, NO_ADDRESS = -1 };

#define SMBUS_BYTES (I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA)

struct i2c_dev {
    struct i2c_bus bus;
    int fd;
    const struct method *method;
    int address; /* the one that the kernel has granted */
};

static bool write_message(struct i2c_dev *dev, const uint8_t *bytes, size_t count)
{
    struct i2c_msg message = {.addr = dev->address, .len = count, .buf = (uint8_t *)bytes};
    return ioctl(dev->fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){&message, 1}) >= 0;
}

/* The first byte goes as SMBus's command. None of these three calls adds a length on the wire. */
static bool write_smbus(struct i2c_dev *dev, const uint8_t *bytes, size_t count)
{
    union i2c_smbus_data data = {0};
    struct i2c_smbus_ioctl_data call = {I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE, &data};
    if (count == 2) {
        call.size = I2C_SMBUS_BYTE_DATA;
        data.byte = bytes[1];
    } else if (count > 2) {
        call.size = I2C_SMBUS_I2C_BLOCK_DATA;
        data.block[0] = count - 1;
        memcpy(&data.block[1], &bytes[1], count - 1);
    }
    return ioctl(dev->fd, I2C_SMBUS, &call) >= 0;
}

/* The ways to write, in order of preference. */
static const struct method {
    unsigned long needs;
    size_t max_count;
    bool (*write)(struct i2c_dev *dev, const uint8_t *bytes, size_t count);
} methods[] = {
    {I2C_FUNC_I2C, MESSAGE_BYTES_MAX, write_message},
    {SMBUS_BYTES | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK, 1 + I2C_SMBUS_BLOCK_MAX, write_smbus},
    {SMBUS_BYTES, 2, write_smbus},
};

/*
 * Only SMBus calls need I2C_SLAVE, but it is also the only way to learn that a kernel driver owns
 * the address. Bus multiplexers use the same addresses as the TM1680, and would act on its bytes.
 */
static bool claim_address(struct i2c_dev *dev, uint8_t address, struct error *err)
{
    if (dev->address == address || ioctl(dev->fd, I2C_SLAVE, (unsigned long)address) == 0) {
        dev->address = address;
        return true;
    }
    if (errno == EBUSY)
        return FAIL(err, ERROR_SYSTEM,
                    "I2C address 0x%02X is held by a kernel driver, which /sys/bus/i2c/devices "
                    "names; unbind it or use another address",
                    address);
    return FAIL(err, ERROR_SYSTEM, "cannot select I2C address 0x%02X: %m", address);
}

static bool i2c_dev_write(struct i2c_bus *bus, uint8_t address, const uint8_t *bytes, size_t count,
                          struct error *err)
{
    struct i2c_dev *dev = (struct i2c_dev *)bus;
    assert(count > 0 && count <= bus->max_count);

    if (!claim_address(dev, address, err))
        return false;
    if (dev->method->write(dev, bytes, count))
        return true;
    if (errno == ENXIO || errno == EREMOTEIO)
        return FAIL(err, ERROR_SYSTEM,
                    "no acknowledge from I2C address 0x%02X; check the chip's power, its wires "
                    "and its address pins",
                    address);
    return FAIL(err, ERROR_SYSTEM, "cannot write to I2C address 0x%02X: %m", address);
}

static void i2c_dev_close(struct i2c_bus *bus)
{
    close(((struct i2c_dev *)bus)->fd);
    free(bus);
}

static const struct method *choose_method(int fd, const char *path, struct error *err)
{
    unsigned long functions;
    if (ioctl(fd, I2C_FUNCS, &functions) < 0) {
        error_set(err, ERROR_SYSTEM, "%s is not an I2C adapter; i2cdetect -l lists them", path);
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if ((functions & methods[i].needs) == methods[i].needs)
            return &methods[i];
    error_set(err, ERROR_SYSTEM,
              "%s cannot write plain bytes; use another adapter, or gpio:", path);
    return NULL;
}

struct i2c_bus *i2c_dev_open(const char *path, struct error *err)
{
    AUTO_CLOSE int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (fd < 0) {
        device_explain_open(path, "enable the I2C controller and load the i2c-dev module", err);
        return NULL;
    }
    const struct method *method = choose_method(fd, path, err);
    if (!method)
        return NULL;

    struct i2c_dev *dev = NEW(struct i2c_dev);
    *dev =
        (struct i2c_dev){{i2c_dev_write, i2c_dev_close, method->max_count}, fd, method, NO_ADDRESS};
    fd = -1;
    return &dev->bus;
}
