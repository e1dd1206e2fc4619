# Two Sure 2416 boards on a Raspberry Pi 4. docs/wiring.md has the pins.
chains:
  sign:
    chip: ht1632c             # or tm1681, for a board that carries that
    board: sure-2416
    gpio: pinctrl-bcm2711     # pinctrl-bcm2835 up to the Pi 3, pinctrl-rp1 on the Pi 5
    clock: 27                 # WR
    data: 17
    select: [22, 23]          # CS of sign.0 and sign.1
