api_sources += files(
  'commands.c', 'mqtt.c', 'reporter.c', 'retained_cache.c', 'settings.c', 'states.c',
  'link/link.c', 'link/packet.c', 'link/queue.c', 'link/reasons.c', 'link/relay.c',
  'link/session.c', 'link/packet_limiter.c', 'link/tls.c', 'link/transport.c')
api_needs += [dependency('libmosquitto'), dependency('openssl')]
