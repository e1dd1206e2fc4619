api_sources += files(
  'access.c', 'chains.c', 'clients.c', 'commands.c', 'exchange.c', 'http.c', 'https.c', 'listener.c', 'names.c',
  'routes.c', 'streams.c', 'waiters.c')
api_sources += custom_target(
  input: ['embed.py', web_files],
  output: 'assets.c',
  command: [python, '@INPUT0@', '@OUTPUT@', web_files])
api_needs += dependency('libmicrohttpd')
