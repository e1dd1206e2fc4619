chains:
  generic-32x8: {chip: ht1632c, board: generic-32x8, gpio: sim, modules: 1}
  sure-3208: {chip: ht1632c, board: sure-3208, gpio: sim, modules: 1}
  sure-0832: {chip: ht1632c, board: sure-0832, gpio: sim, modules: 1}
  generic-24x16: {chip: ht1632c, board: generic-24x16, gpio: sim, modules: 1}
  sure-2416: {chip: ht1632c, board: sure-2416, gpio: sim, modules: 1}
  adafruit-16x24: {chip: ht1632c, board: adafruit-16x24, gpio: sim, modules: 1}
  firebeetle-24x8: {chip: ht1632c, board: firebeetle-24x8, gpio: sim, modules: 1}
  m5stack-corematrix: {chip: ht1632c, board: m5stack-corematrix, gpio: sim, modules: 1}
  generic-16x8: {chip: hbs640, board: generic-16x8, gpio: sim, modules: 1}
  keyestudio-16x8: {chip: hbs640, board: keyestudio-16x8, gpio: sim, modules: 1}
  wemos-8x8: {chip: hbs640, board: wemos-8x8, gpio: sim, modules: 1}
  generic-16digit: {chip: hbs640, board: generic-16digit, gpio: sim, modules: 1}
  jy-lm1640: {chip: hbs640, board: jy-lm1640, gpio: sim, modules: 1}
  generic-4digit: {chip: tm1616, board: generic-4digit, gpio: sim, modules: 1}
