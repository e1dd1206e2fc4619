node: hall
mqtt: {host: 127.0.0.1}
chains:
  sign:
    chip: tm1681
    board: sure-2416
    gpio: pinctrl-bcm2711
    clock: 27
    data: 17
    select: [22, 23]          # the modules sign.0 and sign.1
    cascade: true
  desk: {chip: tm1680, i2c: /dev/i2c-1, address: [0xE4, 0xE6]}
panels:
  clock: {modules: sign, region: {y: 0, height: 8}}
  news:  {modules: sign, region: {y: 8, height: 8}}
  alert: {modules: sign}
  tower: {modules: [[desk.0], [{module: desk.1, rotate: 180}]]}
