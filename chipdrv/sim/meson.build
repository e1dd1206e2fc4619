chipdrv_sources += files(
  'circuit.c', 'i2c.c', 'recording.c', 'register.c', 'sim.c', 'wire.c',
  'chips/ht16k33.c', 'chips/max7219.c',
  'chips/grid.c', 'chips/tm1616.c', 'chips/tm1637.c', 'chips/tm1638.c', 'chips/tm1640.c',
  'chips/tm168x.c', 'chips/tm1680.c', 'chips/tm1681.c')
