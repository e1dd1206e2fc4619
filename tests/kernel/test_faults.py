"""What the status says when the kernel refuses, and that the picture returns by itself."""

import signal

import pytest

from chains import CHAINS, config
from rig.daemon import soon
from test_i2c import ADDRESSES, BLOCKS, CONFIG as I2C_CONFIG

NOBODY = 65534
SIGN = CHAINS["tm1681"]
PICTURE = SIGN.random_picture(1)


@pytest.fixture
def start_sign(start):
    def start_with_picture(controller, user=None):
        daemon = start(config(controller, "tm1681"), user)
        SIGN.send(daemon, "tm1681", PICTURE)
        return daemon
    return start_with_picture


def expect_recovery(daemon, trace, controller, picture=PICTURE):
    SIGN.expect(trace, controller, picture)
    soon(lambda: daemon.chain("tm1681")["healthy"])


def test_a_controller_that_appears_late_gets_the_picture(start_sign, trace, new_controller):
    new_controller("expander").plug()
    late = new_controller("late")
    daemon = start_sign(late)
    assert daemon.fault("tm1681") == "no GPIO controller is labelled late; choose from expander"

    expect_recovery(daemon, trace, late.plug())


def test_an_unplugged_controller_gets_the_picture_when_it_returns_under_another_number(
        guest, start_sign, trace, new_controller):
    usb, other = new_controller("usb").plug(), new_controller("other")
    first_path = usb.path
    daemon = start_sign(usb)
    SIGN.expect(trace, usb, PICTURE)

    usb.unplug()
    newer = SIGN.random_picture(2)
    SIGN.send(daemon, "tm1681", newer)
    soon(lambda: "no GPIO controller is labelled usb" in daemon.fault("tm1681"))

    trace.clear()  # the chips lost their power too
    other.plug()
    assert usb.plug().path != first_path
    expect_recovery(daemon, trace, usb, newer)
    assert guest.run(f"ls -l /proc/{daemon.pid}/fd").count("/dev/gpiochip") <= 1


def test_a_busy_pin_names_the_program_that_holds_it(guest, release, start_sign, trace, header):
    hold = {"bookworm": ["--mode=signal", header.name], "trixie": ["--chip", header.name]}[release]
    holder = guest.call("spawn", ["gpioset", *hold, "17=1"], "/dev/null", None)
    try:
        soon(lambda: b"gpioset" in guest.read("/sys/kernel/debug/gpio"))
        daemon = start_sign(header)
        assert "line 17 of header is held by gpioset" in daemon.fault("tm1681")
    finally:
        guest.call("send_signal", holder, signal.SIGTERM)
    expect_recovery(daemon, trace, header)


def test_a_busy_pin_names_the_part_of_the_kernel_that_holds_it(start_sign, new_controller):
    header = new_controller("header")
    header.hog(22, "spi0-cs")
    assert "line 22 of header is held by spi0-cs" in start_sign(header.plug()).fault("tm1681")


def test_denied_pins_name_the_group_to_join(guest, start_sign, trace, header):
    guest.run(f"udevadm settle; chgrp dialout {header.path}; chmod 660 {header.path}")
    daemon = start_sign(header, NOBODY)
    assert (f"cannot open {header.path}: Permission denied; add this user to the group dialout"
            in daemon.fault("tm1681"))

    guest.run(f"chgrp {NOBODY} {header.path}")
    expect_recovery(daemon, trace, header)


def test_pins_that_no_group_may_use_ask_for_a_udev_rule(start, header):
    fault = start(config(header, "tm1640"), NOBODY).fault("tm1640")
    assert "Permission denied; give it to a group with a udev rule" in fault


def test_a_denied_bus_names_the_group_to_join(guest, start, adapter):
    adapter.plug(ADDRESSES, BLOCKS)
    guest.run(f"udevadm settle; chgrp dialout {adapter.path}; chmod 660 {adapter.path}")
    assert "add this user to the group dialout" in start(I2C_CONFIG, NOBODY).fault("desk")


def test_each_mistake_in_naming_a_pin_is_explained(start, header):
    mistakes = {
        "gpio: header, clock: 1, data: 32": "header has no line 32; use 0 to 31",
        "gpio: header, clock: 2, data: SDA": "header has no line named SDA",
        "gpio: header, clock: 3, data: GPIO3": "3 and GPIO3 are the same line of header",
        "gpio: /dev/gpiochip9, clock: 1, data: 2": "cannot open /dev/gpiochip9: No such file",
        "gpio: /dev/null, clock: 1, data: 2": "/dev/null is not a GPIO controller",
    }
    daemon = start("chains:\n" + "".join(f"  wrong{number}: {{chip: tm1640, {pins}}}\n"
                                         for number, pins in enumerate(mistakes)))
    for number, explanation in enumerate(mistakes.values()):
        assert explanation in daemon.fault(f"wrong{number}")


def test_a_tm1680s_data_line_is_let_go_and_found_stuck_low(start, header):
    header.pull(20, "down")
    daemon = start("chains: {door: {chip: tm1680, gpio: header, clock: 21, data: 20}}")
    assert "the data line stays low" in daemon.fault("door")
