# A TM1680 on two GPIO lines of a Raspberry Pi 4. docs/wiring.md has the pins.
chains:
  door:
    chip: tm1680
    board: generic-24x16
    gpio: pinctrl-bcm2711     # pinctrl-bcm2835 up to the Pi 3, pinctrl-rp1 on the Pi 5
    clock: 21                 # SCL
    data: 20                  # SDA
    address: 0xE7             # A1 and A0 left open
    clock_rate: 100 kHz       # leaves time for pull-up resistors and a level shifter
