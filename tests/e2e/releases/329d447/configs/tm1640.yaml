# Two TM1640 matrices on a Raspberry Pi 4. docs/wiring.md has the pins.
chains:
  strip:
    chip: tm1640
    board: keyestudio-16x8
    gpio: pinctrl-bcm2711     # pinctrl-bcm2835 up to the Pi 3, pinctrl-rp1 on the Pi 5
    clock: 5                  # SCLK of both
    data: [6, 13]             # DIN of strip.0 and strip.1
