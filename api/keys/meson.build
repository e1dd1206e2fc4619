api_sources += files('draft.c', 'keys.c', 'picture.c', 'terms.c', 'text.c',
  'widgets/clock.c', 'widgets/draw.c', 'widgets/gauges.c', 'widgets/number.c')
