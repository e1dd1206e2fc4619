api_sources += files('command.c', 'content.c', 'keys.c', 'settings.c')
