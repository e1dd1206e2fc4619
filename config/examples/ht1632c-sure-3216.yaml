# A red and green Sure 3216 on a Raspberry Pi 4. docs/wiring.md has the pins.
chains:
  sure:
    chip: ht1632c
    board: sure-3216          # gives the panels sure-red and sure-green
    gpio: pinctrl-bcm2711     # pinctrl-bcm2835 up to the Pi 3, pinctrl-rp1 on the Pi 5
    clock: 27                 # WR
    data: 17
    select: {data: 22, clock: 23}    # CS and CLK, which feed a shift register
    modules: 4                # four for each board
