# Four digits on a TM1616 and a Raspberry Pi 4. docs/wiring.md has the pins.
chains:
  temp:
    chip: tm1616
    gpio: pinctrl-bcm2711     # pinctrl-bcm2835 up to the Pi 3, pinctrl-rp1 on the Pi 5
    clock: 24                 # CLK
    data: 25                  # DIN
    select: 12                # STB
