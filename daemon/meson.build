daemon_sources = files(
  'bitmap.c', 'engine.c', 'topology.c',
  'compose/compositor.c', 'compose/tile.c',
  'content/builder.c', 'content/content.c', 'content/dates.c', 'content/follow.c',
  'content/follow_template.c', 'content/frame.c', 'content/keys.c', 'content/keys_clock.c',
  'content/keys_draw.c', 'content/keys_numbers.c', 'content/keys_options.c',
  'content/keys_picture.c', 'content/keys_text.c', 'content/keys_timer.c', 'content/keys_when.c',
  'content/payload.c', 'content/quantity.c', 'content/settings.c', 'content/spans.c',
  'content/zone_names.c',
  'panel/access.c', 'panel/alerts.c', 'panel/changeover.c', 'panel/config_page.c',
  'panel/display.c', 'panel/item.c', 'panel/notifications.c', 'panel/panel.c', 'panel/pattern.c',
  'panel/period.c', 'panel/playlist.c', 'panel/running.c', 'panel/schedule.c', 'panel/timers.c',
  'panel/viewport.c',
  'picture/dither.c', 'picture/fit.c', 'picture/hollows.c', 'picture/light.c', 'picture/picture.c',
  'picture/raster.c', 'picture/shrink.c',
  'picture/formats/art.c', 'picture/formats/bmp.c', 'picture/formats/exif.c',
  'picture/formats/gif.c', 'picture/formats/jpeg.c', 'picture/formats/netpbm.c',
  'picture/formats/png.c', 'picture/formats/xbm.c',
  'render/arrange.c', 'render/decimal.c', 'render/history.c', 'render/scene.c', 'render/si_unit.c',
  'render/transition.c',
  'render/text/caption.c', 'render/text/digits.c', 'render/text/fourteen.c', 'render/text/lines.c',
  'render/text/numbers.c', 'render/text/scroll.c', 'render/text/segments.c',
  'render/time/format.c', 'render/time/locale.c', 'render/time/rule.c', 'render/time/zone.c',
  'render/time/zone_watch.c',
  'render/widgets/chart.c', 'render/widgets/clock.c', 'render/widgets/drawing.c',
  'render/widgets/number.c', 'render/widgets/paragraph.c', 'render/widgets/picture.c',
  'render/widgets/progress.c', 'render/widgets/text.c', 'render/widgets/timer.c',
  'render/widgets/widget.c',
  'state/capture.c', 'state/config_pages.c', 'state/file.c', 'state/pace.c', 'state/picture.c',
  'state/icon_store.c',
  'state/restore.c', 'state/restore_panel.c', 'state/running.c', 'state/saver.c', 'state/times.c',
  'util/buffer.c', 'util/charset.c', 'util/form.c', 'util/json.c', 'util/json_syntax.c',
  'util/log.c', 'util/loop.c', 'util/system.c', 'util/value.c', 'util/worker.c')
daemon_needs = [chipdrv, dependency('libsystemd'), dependency('libutf8proc'), cc.find_library('m'),
  dependency('jansson'), dependency('libpng'), dependency('libjpeg'),
  cc.find_library('gif', has_headers: 'gif_lib.h')]
subdir('font')
subdir('icon')
subdir('render/time')

daemon = declare_dependency(
  link_with: static_library('daemon', daemon_sources, dependencies: daemon_needs),
  dependencies: daemon_needs)
