mqtt: {host: broker.home.arpa}
chains:
  sign: {chip: tm1681, gpio: sim, modules: 1}
panels:
  sign: {modules: sign, canvas: {group: wall, width: 96, x: 32}}
