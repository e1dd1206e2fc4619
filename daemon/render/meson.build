daemon_sources += files(
  'arrange.c', 'decimal.c', 'scene.c',
  'text/caption.c', 'text/digits.c', 'text/numbers.c', 'text/scroll.c', 'text/segments.c',
  'time/format.c', 'time/rule.c', 'time/zone.c',
  'widgets/chart.c', 'widgets/clock.c', 'widgets/drawing.c', 'widgets/number.c',
  'widgets/picture.c', 'widgets/progress.c', 'widgets/text.c', 'widgets/widget.c')
