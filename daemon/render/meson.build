daemon_sources += files(
  'arrange.c', 'caption.c', 'decimal.c', 'digits.c', 'numbers.c', 'scene.c', 'scroll.c',
  'segments.c',
  'time/format.c', 'time/rule.c', 'time/zone.c',
  'widgets/chart.c', 'widgets/clock.c', 'widgets/drawing.c', 'widgets/number.c',
  'widgets/picture.c', 'widgets/progress.c', 'widgets/text.c', 'widgets/widget.c')
