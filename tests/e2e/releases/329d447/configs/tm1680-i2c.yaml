# Two TM1680 on the I2C bus of a Raspberry Pi. docs/wiring.md has the pins.
chains:
  desk:
    chip: tm1680
    board: generic-32x8
    i2c: /dev/i2c-1
    address: [0xE4, 0xE6]     # A0 grounded on both, A1 on the first; 0x72 and 0x73 to Linux
