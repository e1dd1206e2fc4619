api_sources += files('panel.c', 'pixels.c', 'status.c', 'view.c')
