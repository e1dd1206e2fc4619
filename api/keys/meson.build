api_sources += files('builder.c', 'keys.c', 'picture.c', 'options.c', 'text.c',
  'widgets/clock.c', 'widgets/draw.c', 'widgets/gauges.c', 'widgets/number.c')
