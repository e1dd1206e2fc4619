api_sources += files('event.c', 'panel.c', 'pixels.c', 'status.c', 'view.c')
