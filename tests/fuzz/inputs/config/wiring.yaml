refresh: 2.5
chains:
  sign: {chip: tm1681, board: sure-2416, gpio: 0, clock: 27, data: 17, select: [22, 23], read: 4, cascade: true}
  desk: {chip: tm1680, i2c: 1, address: [0xE4, 0x73], on_exit: keep, max_brightness: 50}
  door: &door {chip: tm1680, gpio: label, clock: GPIO21, data: 20, ack: false, clock_rate: 100 kHz, pin_time: 2 us}
  back: {<<: *door, gpio: other, external_clock: true}
