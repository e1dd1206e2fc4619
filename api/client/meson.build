client_sources = files(
  'arguments.c', 'connection.c', 'help.c', 'lines.c', 'main.c', 'output.c', 'payload.c', 'screen.c',
  'send.c', 'status.c', 'subcommands.c', 'token.c', 'watch.c')
client_sources += version_source
client_sources += custom_target(
  input: ['make_keys.py', '../openapi.json'],
  output: 'keys.c',
  command: [python, '-B', '@INPUT0@', '@INPUT1@', '@OUTPUT@'])

# Of the daemon's library, the client links only the bitmap and a few helpers.
client_needs = [daemon, dependency('libcurl', version: '>= 7.80')]
