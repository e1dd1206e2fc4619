chains:
  strip: {chip: tm1640, board: keyestudio-16x8, gpio: /dev/gpiochip0, clock: 5, data: [6, 13]}
  door:  {chip: tm1680, gpio: /dev/gpiochip0, clock: 21, data: 20, address: [0xE5, 0xE7]}
  temp:  {chip: tm1616, gpio: /dev/gpiochip0, clock: 24, data: 25, select: 12}
  trial: {chip: tm1681, gpio: sim, modules: 4}
