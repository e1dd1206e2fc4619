api_sources += files(
  'command.c', 'content.c', 'light.c', 'notifications.c', 'pages.c', 'request.c',
  'settings.c', 'test.c')
