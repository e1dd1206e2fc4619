mqtt: {host: 127.0.0.1}
chains:
  wall: {chip: tm1640, board: generic-16x8, gpio: sim, modules: 2}
  meter: {chip: tm1640, gpio: sim, modules: 1}
panels:
  a: {modules: [[wall.0], [{module: wall.1, rotate: 180, mirror: true}]], rotate: 90, content: {clock: true, icon: sun}}
  b: {modules: wall, region: {x: 1, y: 2, width: 9, height: 5}, groups: [all], canvas: {group: wall, width: 96, x: 32}}
  c: {modules: meter, region: {x: 8}, brightness: 40, speed: 2, content: Hello}
