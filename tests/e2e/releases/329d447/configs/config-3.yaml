chains:
  wall:  {chip: tm1640, board: generic-16x8, gpio: sim, modules: 4}
  meter: {chip: tm1640, gpio: sim, modules: 1}
panels:
  wall:  {modules: [[wall.0, wall.1], [wall.2, wall.3]], rotate: 180}    # 32x16, hung upside down
  volts: {modules: meter, region: {width: 8}}
  amps:  {modules: meter, region: {x: 8}}
