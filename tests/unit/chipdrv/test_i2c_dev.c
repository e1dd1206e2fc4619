/* The i2c-dev port, with this file's ioctl in the kernel's place and chip models behind it. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "tests/unit/chipdrv/rig.h"

#define SMBUS_BYTES (I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA)

static struct {
    unsigned long functions; /* 0 for a file that is no adapter */
    unsigned long address;
    struct i2c_bus *bus;
} adapter;

static int refuse(int cause)
{
    errno = cause;
    return -1;
}

static int transfer(unsigned long needs, uint8_t address, const uint8_t *bytes, size_t count)
{
    struct error err;
    if (!(adapter.functions & needs))
        return refuse(EOPNOTSUPP);
    return adapter.bus->write(adapter.bus, address, bytes, count, &err) ? 0 : refuse(EREMOTEIO);
}

static int smbus_call(const struct i2c_smbus_ioctl_data *call)
{
    uint8_t bytes[1 + I2C_SMBUS_BLOCK_MAX] = {call->command, call->data->byte};
    assert_int_equal(call->read_write, I2C_SMBUS_WRITE);
    if (call->size == I2C_SMBUS_BYTE)
        return transfer(I2C_FUNC_SMBUS_WRITE_BYTE, adapter.address, bytes, 1);
    if (call->size == I2C_SMBUS_BYTE_DATA)
        return transfer(I2C_FUNC_SMBUS_WRITE_BYTE_DATA, adapter.address, bytes, 2);

    size_t count = call->data->block[0];
    assert_int_equal(call->size, I2C_SMBUS_I2C_BLOCK_DATA);
    assert_in_range(count, 1, I2C_SMBUS_BLOCK_MAX);
    memcpy(&bytes[1], &call->data->block[1], count);
    return transfer(I2C_FUNC_SMBUS_WRITE_I2C_BLOCK, adapter.address, bytes, 1 + count);
}

static int plain_call(const struct i2c_rdwr_ioctl_data *call)
{
    assert_int_equal(call->nmsgs, 1);
    assert_int_equal(call->msgs->flags, 0);
    return transfer(I2C_FUNC_I2C, call->msgs->addr, call->msgs->buf, call->msgs->len) ?: 1;
}

int ioctl(int fd UNUSED, unsigned long request, ...)
{
    va_list args;
    va_start(args, request);
    void *argument = va_arg(args, void *);
    va_end(args);

    switch (adapter.functions ? request : 0) {
    case I2C_FUNCS:
        *(unsigned long *)argument = adapter.functions;
        return 0;
    case I2C_SLAVE:
        adapter.address = (unsigned long)argument;
        return 0;
    case I2C_SMBUS:
        return smbus_call(argument);
    case I2C_RDWR:
        return plain_call(argument);
    default:
        return refuse(ENOTTY);
    }
}

static bool open_adapter(struct rig *rig, const char *path, unsigned long functions,
                         struct error *err)
{
    struct port port;
    adapter.functions = functions;
    rig->config.device = (char *)path;
    if (!port_open(&rig->config, NULL, &port, err))
        return false;
    adapter.bus = sim_open_i2c(rig->sim);
    driver_attach(rig->driver, port);
    return true;
}

static const struct rig_spec two_chips = {"tm1680", "generic-24x16", 2, .i2c = true};

static void each_kind_of_adapter_carries_a_frame_in_its_longest_writes(void **state UNUSED)
{
    static const struct {
        unsigned long functions;
        int writes;
    } adapters[] = {
        {I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL, 1},
        {SMBUS_BYTES | I2C_FUNC_SMBUS_I2C_BLOCK, 2},
        {SMBUS_BYTES, 48},
    };
    for (size_t i = 0; i < COUNT_OF(adapters); i++) {
        AUTO(rig_free) struct rig *rig = rig_new_detached(two_chips);
        struct error err;
        assert_true(open_adapter(rig, "/dev/null", adapters[i].functions, &err));
        rig_scramble(rig, 0);
        rig_show(rig);
        memset(rig->frames[1].ram, 0x1E, MODULE_RAM_BYTES);
        assert_int_equal(rig_show(rig), 48 + 2 * adapters[i].writes);
    }
}

static void a_silent_chip_is_named(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new_detached((struct rig_spec){"tm1680", .i2c = true});
    struct error err;
    rig->addresses[0] = 0xE6;
    assert_true(open_adapter(rig, "/dev/null", I2C_FUNC_I2C, &err));
    assert_false(driver_show(rig->driver, rig->frames, &err));
    assert_contains(err.text, "no acknowledge from I2C address 0x73");
}

static void a_device_that_will_not_do_is_refused_with_the_fix(void **state UNUSED)
{
    AUTO(rig_free) struct rig *rig = rig_new_detached(two_chips);
    struct error err;
    assert_false(open_adapter(rig, "no-such-adapter", I2C_FUNC_I2C, &err));
    assert_contains(err.text, "no-such-adapter: No such file or directory; enable the I2C");
    assert_false(open_adapter(rig, "/dev/null", 0, &err));
    assert_contains(err.text, "/dev/null is not an I2C adapter");
    assert_false(open_adapter(rig, "/dev/null", I2C_FUNC_SMBUS_QUICK, &err));
    assert_contains(err.text, "use another adapter");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_adapter_carries_a_frame_in_its_longest_writes),
        cmocka_unit_test(a_silent_chip_is_named),
        cmocka_unit_test(a_device_that_will_not_do_is_refused_with_the_fix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
