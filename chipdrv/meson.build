chipdrv_sources = files('base/clock.c', 'base/error.c', 'base/memory.c', 'board.c', 'chip.c')
chipdrv_needs = [dependency('threads')]
subdir('sim')

chipdrv = declare_dependency(
  link_with: static_library('chipdrv', chipdrv_sources,
    include_directories: root_include, dependencies: chipdrv_needs),
  include_directories: root_include,
  dependencies: chipdrv_needs)
