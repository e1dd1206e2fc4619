libgpiod = dependency('libgpiod', version: '>= 1.6')
gpiod_major = libgpiod.version().version_compare('>= 2') ? 2 : 1

chipdrv_sources = files(
  'base/clock.c', 'base/error.c', 'base/memory.c',
  'board.c', 'builtin_boards.c', 'chain.c', 'chain_config.c', 'chip.c', 'driver.c',
  'drivers/i2c.c', 'drivers/readback.c', 'drivers/select.c', 'drivers/shadow.c',
  'drivers/ht16k33.c', 'drivers/max7219.c',
  'drivers/tm168x.c', 'drivers/tm1680.c', 'drivers/tm1681.c',
  'drivers/tm16xx.c', 'drivers/tm1616.c', 'drivers/tm1640.c',
  'port/joined.c', 'port/open.c', 'port/wire.c',
  'port/kernel/controller_gpiod@0@.c'.format(gpiod_major),
  'port/kernel/device.c', 'port/kernel/gpio.c', 'port/kernel/i2c_dev.c')
chipdrv_needs = [dependency('threads'), libgpiod]
subdir('sim')

chipdrv = declare_dependency(
  link_with: static_library('chipdrv', chipdrv_sources,
    include_directories: root_include, dependencies: chipdrv_needs),
  include_directories: root_include,
  dependencies: chipdrv_needs)
