daemon_sources = files(
  'bitmap.c', 'content.c', 'display.c', 'engine.c', 'topology.c', 'missing.c', 'snapshot.c',
  'compose/compositor.c', 'compose/tile.c',
  'panel/event.c', 'panel/item.c', 'panel/notifications.c', 'panel/panel.c', 'panel/pattern.c',
  'panel/playlist.c', 'panel/viewport.c',
  'util/buffer.c', 'util/digest.c', 'util/file.c', 'util/log.c', 'util/loop.c',
  'util/resources.c', 'util/wall.c', 'util/worker.c')
daemon_needs = [chipdrv, dependency('libsystemd'), dependency('libutf8proc'), cc.find_library('m')]
subdir('font')
subdir('icon')
subdir('picture')
subdir('render')

daemon = declare_dependency(
  link_with: static_library('daemon', daemon_sources, dependencies: daemon_needs),
  dependencies: daemon_needs)
