config_sources = files(
  'buttons.c', 'config.c', 'file.c', 'fonts.c', 'http.c', 'mqtt.c', 'node_name.c', 'options.c',
  'settings.c', 'tls.c', 'warnings.c',
  'boards/blocks.c', 'boards/boards.c', 'boards/builder.c', 'boards/catalog.c', 'boards/dots.c',
  'boards/grid.c', 'boards/lists.c', 'boards/mapping.c',
  'chains/addresses.c', 'chains/chains.c', 'chains/pins_in_use.c', 'chains/tuning.c',
  'chains/wiring.c',
  'panels/content.c', 'panels/follow.c', 'panels/geometry.c', 'panels/groups.c', 'panels/modules.c',
  'panels/panels.c', 'panels/schedule.c',
  'tree/keys.c', 'tree/node.c', 'tree/syntax.c', 'tree/tree.c')
config_needs = [daemon, dependency('yaml-0.1'),
  dependency('libmicrohttpd'), dependency('libmosquitto'), dependency('openssl')]

config = declare_dependency(
  link_with: static_library('config', config_sources, dependencies: config_needs),
  dependencies: config_needs)
