api_sources += files(
  'access.c', 'chains.c', 'clients.c', 'commands.c', 'exchange.c', 'http.c', 'https.c', 'listener.c', 'names.c',
  'routes.c', 'streams.c', 'waiters.c')
foreach table, contents : {'web_assets': web_files, 'api_assets': files('../openapi.json')}
  api_sources += custom_target(
    input: ['embed.py', contents],
    output: table + '.c',
    command: [python, '@INPUT0@', '@OUTPUT@', table, contents])
endforeach
api_needs += dependency('libmicrohttpd')
