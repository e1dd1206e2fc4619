config_sources = files(
  'config.c', 'file.c',
  'boards/blocks.c', 'boards/boards.c', 'boards/catalog.c', 'boards/grid.c', 'boards/lists.c',
  'boards/mapping.c', 'boards/dots.c',
  'chains/chains.c', 'chains/pins_in_use.c', 'chains/tuning.c', 'chains/wiring.c',
  'panels/content.c', 'panels/geometry.c', 'panels/groups.c', 'panels/panels.c',
  'sections/fonts.c', 'sections/http.c', 'sections/mqtt.c', 'sections/node_name.c',
  'tree/keys.c', 'tree/node.c', 'tree/syntax.c', 'tree/tree.c')
config_needs = [api, dependency('yaml-0.1')]

config = declare_dependency(
  link_with: static_library('config', config_sources, dependencies: config_needs),
  dependencies: config_needs)
