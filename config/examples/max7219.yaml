# A strip of four MAX7219 matrices on a Raspberry Pi 4. docs/wiring.md has the pins.
chains:
  strip:
    chip: max7219
    board: fc16-8x8
    gpio: pinctrl-bcm2711     # pinctrl-bcm2835 up to the Pi 3, pinctrl-rp1 on the Pi 5
    clock: 11                 # CLK
    data: 10                  # DIN
    select: 8                 # CS, which the datasheet calls LOAD
    modules: 4
