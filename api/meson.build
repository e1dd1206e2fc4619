api_sources = files(
  'api.c', 'dispatch.c', 'refusals.c',
  'buttons/buttons.c', 'buttons/debounce.c',
  'command/command.c', 'command/content.c', 'command/hints.c', 'command/hook.c',
  'command/notifications.c', 'command/pages.c', 'command/settings.c', 'command/test.c',
  'homeassistant/devices.c', 'homeassistant/homeassistant.c', 'homeassistant/page_options.c',
  'homeassistant/preview.c', 'homeassistant/removal.c',
  'hook/plain.c', 'hook/senders.c',
  'http/access.c', 'http/chains.c', 'http/clients.c', 'http/commands.c', 'http/http.c',
  'http/icons.c', 'http/names.c', 'http/origins.c',
  'http/listener.c', 'http/multipart.c', 'http/routes.c', 'http/streams.c', 'http/transaction.c',
  'http/waiters.c', 'http/webhooks.c',
  'mqtt/commands.c', 'mqtt/following.c', 'mqtt/footprints.c', 'mqtt/mqtt.c', 'mqtt/reporter.c',
  'mqtt/retained_cache.c', 'mqtt/states.c',
  'mqtt/link/feeds.c', 'mqtt/link/filters.c', 'mqtt/link/link.c', 'mqtt/link/negotiate.c',
  'mqtt/link/packet_limiter.c', 'mqtt/link/publish.c', 'mqtt/link/queue.c', 'mqtt/link/reasons.c',
  'mqtt/link/reconnect.c', 'mqtt/link/refused_topics.c', 'mqtt/link/relay.c', 'mqtt/link/session.c',
  'mqtt/link/subscribe.c', 'mqtt/link/transport.c',
  'view/event.c', 'view/metrics.c', 'view/panel.c', 'view/pixels.c', 'view/status.c',
  'view/topology.c', 'view/view.c')
foreach table, contents : {'web_files': web_files, 'api_files': files('openapi.json')}
  api_sources += custom_target(
    input: ['http/embed.py', contents],
    output: table + '.c',
    command: [python, '@INPUT0@', '@OUTPUT@', table, contents])
endforeach

api = declare_dependency(
  link_with: static_library('api', api_sources, version_source, dependencies: config),
  dependencies: config)
