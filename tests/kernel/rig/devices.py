"""The kernel's simulated GPIO controllers and I2C adapter, and its trace of what they are sent."""

import re
from collections import defaultdict

TRACING = "/sys/kernel/tracing"
EVENTS = "gpio:gpio_value gpio:gpio_direction smbus:smbus_write\n"
LINE_COUNT = 32


class Controller:
    """A gpio-sim controller whose lines are named GPIO0, GPIO1... It starts unplugged."""

    def __init__(self, guest, label):
        self.guest = guest
        self.label = label
        self.folder = f"/sys/kernel/config/gpio-sim/{label}"
        self.plugged = False
        guest.run(f"""
            mkdir -p $(seq -f {self.folder}/bank/line%g 0 {LINE_COUNT - 1})
            cd {self.folder}/bank
            echo {LINE_COUNT} >num_lines
            printf {label} >label
            for line in line*; do echo GPIO${{line#line}} >$line/name; done""")

    def plug(self):
        self.guest.write(f"{self.folder}/live", "1")
        self.plugged = True
        self.name = self.guest.read(f"{self.folder}/bank/chip_name").decode().strip()
        self.path = f"/dev/{self.name}"
        # The trace numbers the lines of all controllers in one series.
        listing = self.guest.read("/sys/kernel/debug/gpio").decode()
        self.base = int(re.search(rf"{self.name}: GPIOs (\d+)-", listing)[1])
        return self

    def unplug(self):
        self.guest.write(f"{self.folder}/live", "0")
        self.plugged = False

    def remove(self):
        if self.plugged:
            self.unplug()
        self.guest.run(f"find {self.folder} -depth -type d -delete")

    def hog(self, offset, name):
        """Has the kernel take a line when the controller is plugged, as a device tree can."""
        self.guest.run(f"cd {self.folder}/bank/line{offset}; mkdir hog; echo {name} >hog/name")

    def pull(self, offset, way):
        """Sets what a line reads while nothing drives it: `way` is up or down."""
        self.guest.run(f"echo pull-{way} >/sys/bus/gpio/devices/{self.name}/sim_gpio{offset}/pull")


class Adapter:
    """An i2c-stub adapter, which speaks only SMBus. It starts unplugged."""

    path = "/dev/i2c-7"  # a link: the machine's own adapter may or may not take number 0

    def __init__(self, guest):
        self.guest = guest

    def plug(self, addresses, functions):
        """Chips answer at `addresses`. `functions` is a mask of I2C_FUNC_ bits."""
        self.guest.run(f"""
            insmod /rig/modules/i2c-stub.ko functionality={functions} \\
                chip_addr={",".join(map(str, addresses))}
            cd /sys/class/i2c-dev
            ln -s $(dirname $(grep -l 'SMBus stub' */name)) {self.path}""")
        return self

    def remove(self):
        self.guest.run(f"if [ -L {self.path} ]; then rm {self.path}; rmmod i2c-stub; fi")


class Trace:
    """All that the kernel was told to put on a pin or a bus since this was made."""

    def __init__(self, guest):
        self.guest = guest
        self.pin_writes = []
        self.released = set()  # lines that became inputs, as open drain does to go high
        self.messages = defaultdict(list)
        guest.write(f"{TRACING}/buffer_size_kb", "16384")
        guest.write(f"{TRACING}/options/context-info", "0")
        guest.write(f"{TRACING}/set_event", EVENTS)
        guest.write(f"{TRACING}/trace", "")

    def fetch(self):
        for line in self.guest.read(f"{TRACING}/trace_pipe").decode().splitlines():
            if pin := re.fullmatch(r"gpio_value: (\d+) +(set|get) (\d)", line):
                if pin[2] == "set":
                    self.pin_writes.append((int(pin[1]), int(pin[3])))
            elif pin := re.fullmatch(r"gpio_direction: (\d+) +(in|out) \(0\)", line):
                if pin[2] == "in":
                    self.released.add(int(pin[1]))
            else:
                self.add_message(line)

    def add_message(self, line):
        call = re.fullmatch(r"smbus_write: \S+ a=(\w+) f=0+ c=(\w+) (\w+) l=\d+ \[(.*)\]", line)
        assert call, f"the trace has lost events, or has an unknown one: {line}"
        address, command, kind, data = call.groups()
        data = bytes.fromhex(data.replace("-", ""))
        # The trace shows an I2C block behind its length, which does not go on the wire.
        sent = {"BYTE": b"", "BYTE_DATA": data, "I2C_BLOCK_DATA": data[1:]}[kind]
        self.messages[int(address, 16)].append(bytes([int(command, 16)]) + sent)

    def waveform(self, controller, *offsets):
        """The levels of those lines, as a tuple after each edge. They start high."""
        self.fetch()
        places = {controller.base + offset: place for place, offset in enumerate(offsets)}
        levels = [1] * len(offsets)
        samples = [tuple(levels)]
        for number, level in self.pin_writes:
            if number in places and levels[places[number]] != level:
                levels[places[number]] = level
                samples.append(tuple(levels))
        return samples

    def i2c(self, address):
        """The bytes of each write to that 7-bit address."""
        self.fetch()
        return self.messages[address]

    def clear(self):
        self.fetch()
        self.pin_writes.clear()
        self.messages.clear()
