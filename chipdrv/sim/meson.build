chipdrv_sources += files(
  'circuit.c', 'recording.c', 'sim.c', 'wire.c',
  'chips/grid.c', 'chips/tm1616.c', 'chips/tm1640.c',
  'chips/tm168x.c', 'chips/tm1680.c', 'chips/tm1681.c')
