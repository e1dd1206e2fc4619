api_sources += files(
  'access.c', 'transaction.c', 'http.c', 'names.c',
  'routes/chains.c', 'routes/commands.c', 'routes/routes.c', 'routes/streams.c', 'routes/waiters.c',
  'socket/clients.c', 'socket/https.c', 'socket/listener.c')
foreach table, contents : {'web_files': web_files, 'api_files': files('../openapi.json')}
  api_sources += custom_target(
    input: ['embed.py', contents],
    output: table + '.c',
    command: [python, '@INPUT0@', '@OUTPUT@', table, contents])
endforeach
api_needs += dependency('libmicrohttpd')
