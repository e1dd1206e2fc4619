# Most scripts run on this config.
node: hall
mqtt: {host: 127.0.0.1, port: $BROKER_PORT}
fonts: {clock: fonts/clock.bdf}
icons: icons
chains:
  sign: {chip: tm1681, board: sure-2416, gpio: sim, modules: 2, cascade: true}
  desk: {chip: tm1640, board: generic-16x8, gpio: sim, modules: 2}
  temp: {chip: tm1616, gpio: sim, modules: 1}
panels:
  news: {modules: sign, groups: all, content: Welcome}
  desk: {modules: desk.0}
  right: {modules: desk.1, canvas: {group: wall, width: 32, x: 16}}
  my-temp_1: {modules: temp, groups: all}
