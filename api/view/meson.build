api_sources += files(
  'event.c', 'layout.c', 'metrics.c', 'panel.c', 'pixels.c', 'status.c', 'view.c')
