# An HT16K33 with four characters on the I2C bus of a Raspberry Pi. docs/wiring.md has the pins.
chains:
  word:
    chip: ht16k33
    board: adafruit-alphanumeric
    i2c: /dev/i2c-1
    address: 0x70             # with no address pad bridged
