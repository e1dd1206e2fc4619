api_sources += files('devices.c', 'homeassistant.c', 'preview.c', 'web_page.c')
