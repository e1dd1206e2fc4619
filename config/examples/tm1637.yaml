# A TM1637 clock display on a Raspberry Pi 4. docs/wiring.md has the pins.
chains:
  clock:
    chip: tm1637
    board: tm1637-4digit      # with a colon; tm1637-4digit-points has points
    gpio: pinctrl-bcm2711     # pinctrl-bcm2835 up to the Pi 3, pinctrl-rp1 on the Pi 5
    clock: 19                 # CLK
    data: 26                  # DIO
