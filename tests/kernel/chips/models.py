"""
From transfers to what is lit. A model starts as a chip does, dark and with RAM unknown, and fails
on anything that its datasheet does not allow.
"""

from .wire import groups, lsb_first, msb_first

DARK = "dark"


def art(width, height, cell_and_bit):
    """Rows of # and ., with ? where RAM was never written."""
    def pixel(cell, bit):
        return "?" if cell is None else ".#"[cell >> bit & 1]
    return ["".join(pixel(*cell_and_bit(x, y)) for x in range(width)) for y in range(height)]


class Tm168x:
    COMMONS = {0x20: 8, 0x24: 16, 0x28: 8, 0x2C: 16}
    CLOCKS = {0x10: "follower", 0x18: "own", 0x1A: "leader"}
    BLINKS = range(0x08, 0x0C)

    def __init__(self):
        self.nibbles = [None] * 96
        self.oscillator = self.leds = False
        self.commons = self.clock = self.duty = None

    def command(self, code):
        if code in (0x00, 0x01):
            self.oscillator = code == 0x01
            self.leds &= self.oscillator
        elif code in (0x02, 0x03):
            self.leds = code == 0x03
        elif code in self.COMMONS:
            self.commons = self.COMMONS[code]
        elif code in self.CLOCKS:
            self.clock = self.CLOCKS[code]
        elif code & 0xF0 == 0xA0:
            self.duty = code - 0xA0 + 1
        else:
            assert code in self.BLINKS, f"unknown command {code:02X}"

    def write(self, address, nibbles):
        for place, nibble in enumerate(nibbles, address):
            self.nibbles[place] = nibble

    def shown(self):
        """On a board with ROW = x and COM = y."""
        if not (self.oscillator and self.leds and self.commons):
            return DARK
        return art({8: 32, 16: 24}[self.commons], self.commons,
                   lambda x, y: (self.nibbles[self.commons // 4 * x + y // 4], y % 4))


class Tm1681(Tm168x):
    COMMAND, WRITE, READ = [1, 0, 0], [1, 0, 1], [1, 1, 0]

    def __init__(self, transfers):
        """A transfer is a list of bits."""
        super().__init__()
        for bits in filter(None, transfers):
            if bits[:3] == self.COMMAND:
                for group in groups(bits[3:], 9):
                    self.command(msb_first(group[:8]))
            elif bits[:3] == self.WRITE:
                self.write(msb_first(bits[3:10]), map(lsb_first, groups(bits[10:], 4)))
            else:
                assert bits[:3] == self.READ, f"unknown ID {bits[:3]}"


class Tm1680(Tm168x):
    def __init__(self, transfers):
        """A transfer is the bytes after the slave byte."""
        super().__init__()
        for transfer in transfers:
            for place, byte in enumerate(transfer):
                if byte < 0x80:
                    self.write(byte, (nibble for data in transfer[place + 1:]
                                      for nibble in divmod(data, 16)))
                    break
                self.command(byte - 0x10 if byte & 0xF0 == 0xB0 else byte - 0x80)


class Tm1640:
    DUTIES = [1, 2, 4, 10, 11, 12, 13, 14]

    def __init__(self, transfers):
        """A transfer is bytes."""
        self.ram = [None] * 16
        self.on = self.counts_up = False
        self.duty = None
        for command, *data in transfers:
            if command & 0xF0 == 0xC0:
                assert self.counts_up, "data came before the command that says how to store it"
                for place, byte in enumerate(data, command - 0xC0):
                    self.ram[place] = byte
            else:
                assert not data, f"data follows the command {command:02X}"
                self.command(command)

    def command(self, code):
        if code & 0xF0 == 0x80:
            self.on, self.duty = bool(code & 8), self.DUTIES[code & 7]
        else:
            assert code == 0x40, f"unknown command {code:02X}"
            self.counts_up = True

    def shown(self):
        """On a board with GRID = x and SEG = y."""
        return art(16, 8, lambda x, y: (self.ram[x], y)) if self.on else DARK


class Tm1616(Tm1640):
    four_digit_mode = False

    def command(self, code):
        if code == 0x00:
            self.on &= self.four_digit_mode  # a change of mode blanks it
            self.four_digit_mode = True
        else:
            super().command(code)

    def shown(self):
        """The segments of each digit."""
        return self.ram[0:8:2] if self.on and self.four_digit_mode else DARK


class Tm1637(Tm1640):
    def shown(self):
        """The segments of four digits."""
        assert self.ram[6:] == [None] * 10
        return self.ram[:4] if self.on else DARK


class Tm1638(Tm1640):
    def shown(self):
        """The segments of each digit."""
        return self.ram[::2] if self.on else DARK


class Max7219:
    def __init__(self, words):
        """Each word is a register and its value."""
        self.registers = dict(words)
        assert set(self.registers) <= {*range(0xD), 0xF}
        self.duty = self.registers.get(0xA, -1) + 0.5  # in sixteenths

    def shown(self):
        """On a board with register = y + 1 and bit = 7 - x."""
        if [self.registers.get(it) for it in (0x9, 0xB, 0xC, 0xF)] != [0, 7, 1, 0]:
            return DARK
        return art(8, 8, lambda x, y: (self.registers.get(y + 1), 7 - x))


class Ht16k33:
    def __init__(self, transfers):
        """A transfer is the bytes after the address."""
        self.ram = [None] * 16
        self.settings = {}
        for first, *data in transfers:
            if first < 0x10:
                self.ram[first:first + len(data)] = data
                assert len(self.ram) == 16
            else:
                assert not data and first >> 4 in (0x2, 0x8, 0xA, 0xE), f"command {first:02X}"
                self.settings[first >> 4] = first & 0xF
        self.duty = self.settings.get(0xE, -1) + 1

    def shown(self):
        """On a board with ROW = x and COM = y."""
        if [self.settings.get(it) for it in (0x2, 0x8, 0xA)] != [1, 1, 0]:
            return DARK
        return art(16, 8, lambda x, y: (self.ram[2 * y + x // 8], x % 8))
