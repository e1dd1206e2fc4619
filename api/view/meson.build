api_sources += files(
  'event.c', 'topology.c', 'metrics.c', 'panel.c', 'pixels.c', 'status.c', 'view.c')
