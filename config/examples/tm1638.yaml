# A TM1638 "LED & KEY" board on a Raspberry Pi 4. docs/wiring.md has the pins.
chains:
  keys:
    chip: tm1638
    board: tm1638-led-key
    gpio: pinctrl-bcm2711     # pinctrl-bcm2835 up to the Pi 3, pinctrl-rp1 on the Pi 5
    clock: 19                 # CLK
    data: 26                  # DIO
    select: 16                # STB
