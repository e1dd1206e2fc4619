config_sources = files(
  'config.c', 'file.c',
  'boards/blocks.c', 'boards/boards.c', 'boards/catalog.c', 'boards/grid.c', 'boards/lists.c',
  'boards/mapping.c', 'boards/marks.c',
  'sections/chains.c', 'sections/claims.c', 'sections/content.c', 'sections/geometry.c',
  'sections/fonts.c', 'sections/groups.c', 'sections/network.c', 'sections/broker.c',
  'sections/node_name.c', 'sections/panels.c', 'sections/tuning.c', 'sections/wiring.c',
  'tree/keys.c', 'tree/node.c', 'tree/syntax.c', 'tree/tree.c')
config_needs = [api, dependency('yaml-0.1')]

config = declare_dependency(
  link_with: static_library('config', config_sources, dependencies: config_needs),
  dependencies: config_needs)
